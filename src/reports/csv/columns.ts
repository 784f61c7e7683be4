import { DISTRIBUTION_CHOICES, MEAN_CHOICES, VARIANCE_CHOICES } from '../../engine/catalogue';
import { STANDARD_HORIZONS, STANDARD_LEVELS } from '../../engine/risk/limits';
import { positionColumns } from '../../tables/positions';

export const LATER_DAYS = [5, 10, 22, 126, 252];

/** Such as `es_10d_97_5_long_pct`. */
export const riskColumn = (measure: string, horizon: number, level: number, ending: string): string =>
  `${measure}_${horizon}d_${Math.round(1000 * level) / 10}_${ending}`.replace('.', '_');

const riskColumns = (ending: string): string[] =>
  STANDARD_HORIZONS.flatMap((horizon) =>
    STANDARD_LEVELS.flatMap((level) =>
      ['var', 'es'].map((measure) => riskColumn(measure, horizon, level, ending)),
    ),
  );

const words = (text: string): string[] => text.split(' ');

/** The same in every report. Programs read some by their place, so a new one goes at the end. */
export const COLUMNS = [
  ...new Set([
    ...words('name as_of status converged marks model forecast_date volatility_annual_pct'),
    ...words('volatility_daily_pct volatility_daily_q05_pct volatility_daily_q95_pct'),
    ...LATER_DAYS.map((horizon) => `volatility_daily_day${horizon}_pct`),
    ...riskColumns('long_pct'),
    ...words('position_value position_side position_currency position_var_1d_99 position_es_1d_99'),
    ...words('mu omega alpha alpha2 alpha3 gamma beta beta2 beta3 nu xi'),
    ...words('file series data_hash first_date returns prior method seed version warnings'),
    ...words(
      'kind unit period periods_per_year position_dv01 held_var_1d_99 held_es_1d_99 choice accepted notes',
    ),
    ...words('book instrument group gross net volatility_money'),
    ...riskColumns('money'),
    ...words('var_limit es_limit limit_used var_change stressed_var stressed_es'),
    ...words('contribution_var contribution_es contribution_volatility alone_var alone_es rho phi delta ar1'),
    ...[...VARIANCE_CHOICES, ...DISTRIBUTION_CHOICES, ...MEAN_CHOICES].flatMap(({ parameters }) =>
      parameters.map(({ name }) => name),
    ),
    ...positionColumns({ asOf: '', currency: null, headline: { var: 0 } }).flatMap(({ csv }) => csv ?? []),
    ...words('historical_var ewma_var'),
    ...words('revision signed_by signed_at hypothetical_pnl actual_pnl exception actual_exception'),
    ...words('var_change_trades var_change_market basel_zone breaches'),
    ...words(
      'nav var_pct_of_nav benchmark benchmark_beta tracking_error_pct relative_var rules rules_failed',
    ),
  ]),
];
