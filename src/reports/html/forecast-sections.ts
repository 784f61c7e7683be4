import { forecastChart } from '../../charts';
import { modelLabel } from '../../engine/labels';
import type { RiskDetail } from '../../engine/risk/types';
import type { Fit } from '../../engine/summary/types';
import { parameterSymbol } from '../../format';
import type { Position } from '../../workspace/types';
import { keyForecasts } from '../contents';
import type { Dossier } from '../types';
import { markup, type Content, type Markup } from './markup';
import {
  annualPercent,
  band,
  chart,
  format,
  note,
  section,
  table,
  whenAvailable,
  type Column,
} from './parts';

type ForecastDay = Fit['forecast']['days'][number];

const CHART_DAYS = { pastDays: 504, futureDays: 126 };

const PARAMETER_MEANINGS: Record<string, string> = {
  mu: 'Mean daily return, %',
  omega: 'Constant in the variance, %²',
  alpha: 'Response to a squared return',
  gamma: 'Extra response to a fall',
  beta: 'Share of variance carried over',
  nu: 'Degrees of freedom: lower is heavier-tailed',
  xi: 'Skew: under 1 leans to large falls',
};

export function forecastSection(dossier: Dossier): Markup {
  const { fit, daily } = dossier;
  const data = daily && {
    series: daily.series,
    history: daily.volatility,
    forecast: fit.forecast,
    ...CHART_DAYS,
  };
  return section('Volatility forecast', dossier, [
    data &&
      chart(
        'Volatility with its bands and forecast, above the daily returns',
        (style) => forecastChart({ ...data, unit: 'annual' }, style),
        290,
      ),
    forecastTable(fit),
    note(longRun(fit)),
  ]);
}

function forecastTable(fit: Fit): Markup {
  const annual = (value: number): string => annualPercent(value, fit);
  const measures: [string, (day: ForecastDay) => string][] = [
    ['Date', (day) => format.date(day.date)],
    ['Daily', (day) => format.percent(day.volatility.mean)],
    ['Annual', (day) => annual(day.volatility.mean)],
    ['90% band', (day) => band(day.volatility, annual)],
  ];
  return table(fit.forecast.asOf ? measures : measures.slice(1), [
    { heading: 'Days ahead', kind: 'label', cell: ([name]) => name },
    ...keyForecasts(fit).map((day): Column<(typeof measures)[number]> => ({
      heading: day.horizon,
      cell: ([, write]) => write(day),
    })),
  ]);
}

function longRun(fit: Fit): string {
  const { longRunVolatility: level, halfLifeDays: halfLife } = fit.forecast;
  if (!level || !halfLife) return 'Shocks fade so slowly that the model gives no long-run level.';
  const annual = (value: number): string => annualPercent(value, fit);
  const days = (value: number): string => format.number(value, value < 10 ? 1 : 0);
  return `Long-run level ${annual(level.q50)} a year (${band(level, annual)}); half-life of a shock ${days(halfLife.q50)} days (${band(halfLife, days)}). Medians, with 90% bands.`;
}

export function riskSection(dossier: Dossier): Markup {
  const { position } = dossier.row;
  const holding = position
    ? `the ${position.side} position of ${format.money(position.value, position.currency)}`
    : 'a long position';
  const uncertainty = (measure: 'var' | 'es'): Column<RiskDetail> => ({
    heading: `Added to ${MEASURES[measure]}`,
    cell: (figure) => format.signedPercent(100 * (figure[measure] / figure.plugIn[measure] - 1), 1),
  });
  const [uncertaintyColumns, explanation] =
    dossier.fit.method === 'mle'
      ? [[], 'Maximum likelihood takes the parameters as known, so their uncertainty is left out.']
      : [
          [uncertainty('var'), uncertainty('es')],
          'The last two columns show what parameter uncertainty adds, as a share of the plug-in figure.',
        ];
  return section(
    'Value-at-risk and expected shortfall',
    dossier,
    whenAvailable(dossier.risk, (figures) => [
      table(figures, [...riskColumns(position), ...uncertaintyColumns], headlineClass),
      note(`Losses of ${holding}. ${explanation}`),
    ]),
  );
}

const MEASURES = { var: 'VaR', es: 'ES' };

function headlineClass({ horizon, level }: RiskDetail): string {
  return horizon === 1 && level === 0.99 ? 'chosen' : '';
}

export function riskColumns(position: Position | null): Column<RiskDetail>[] {
  const measures = ['var', 'es'] as const;
  const inMoney = (currency: string): Column<RiskDetail>[] =>
    measures.map((measure) => ({
      heading: `${MEASURES[measure]}, money`,
      cell: ({ money }) => format.money(money?.[measure], currency),
    }));
  return [
    { heading: 'Horizon', kind: 'label', cell: ({ horizon }) => format.count(horizon, 'day') },
    { heading: 'Level', cell: ({ level }) => format.level(level) },
    ...measures.map((measure) => ({
      heading: MEASURES[measure],
      cell: (figure: RiskDetail) => format.percent(figure[measure]),
    })),
    ...(position ? inMoney(position.currency) : []),
  ];
}

export function parameterSection(dossier: Dossier): Markup {
  const { parameters, model, forecast, method } = dossier.fit;
  const { persistence } = forecast;
  const write = (value: number): string => format.significant(value);
  return section(`Parameters: ${modelLabel(model)}`, dossier, [
    table(Object.entries(parameters), [
      { heading: 'Parameter', kind: 'label', cell: ([name]) => parameterName(name) },
      { heading: 'Meaning', kind: 'text', cell: ([name]) => meaningOf(name) },
      { heading: 'Estimate', cell: ([, { estimate }]) => write(estimate) },
      { heading: method === 'mle' ? 'Std. error' : 'Std. deviation', cell: ([, { sd }]) => write(sd) },
      { heading: '90% interval', cell: ([, parameter]) => band(parameter, write) },
    ]),
    note(
      `Persistence is ${write(persistence.mean)} (${band(persistence, write)}): the nearer 1, the more slowly a shock fades.`,
    ),
  ]);
}

function parameterName(name: string): Content {
  return markup`${parameterSymbol(name)} <span class="muted">${name}</span>`;
}

function meaningOf(name: string): string {
  const [stem, lag] = name.split(/(?=\d)/);
  return PARAMETER_MEANINGS[stem] + (lag ? `, lag ${lag}` : '');
}
