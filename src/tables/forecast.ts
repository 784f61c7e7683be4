// An instrument's forecast, risk and parameters.
import { exceedsVar } from '../engine/backtest/exceptions';
import { describeParameter } from '../engine/catalogue';
import type { Band, Forecast, Term } from '../engine/forecast/types';
import { isHeadline, STANDARD_LEVELS } from '../engine/risk/limits';
import type { RiskDetail } from '../engine/risk/types';
import type { DaySnapshot, Fit } from '../engine/summary/types';
import type { LevelUnit, ModelSpec } from '../engine/types';
import { inPeriod, measureOf, shareOfPosition, type SeriesKind, type VolatilityUnit } from '../format';
import { CREDIBLE_INTERVAL, PREDICTION_INTERVAL, STEP_LABELS } from '../format/glossary';
import { sideName } from '../format/losses';
import { ahead } from '../format/measure';
import { capitalised } from '../text';
import { HORIZON_COLUMNS, MEASURES } from './book';
import { MODEL_COLUMNS } from './checks';
import { FOR_READING, type Column, type Table } from './table';

const endsOf = ({ q05, q95 }: Pick<Band, 'q05' | 'q95'>): [number, number] => [q05, q95];

const asOfColumn = (asOf: string | null): Column<unknown> => ({
  label: 'As of',
  unit: 'date',
  value: () => asOf,
  only: ['sheet'],
});

type Day = Forecast['days'][number];

/** The volatility of single periods ahead. */
export function forecastTable({ asOf }: Forecast, rows: Day[], kind: SeriesKind): Table<Day> {
  const { noun, adjective } = measureOf(kind).period;
  const mean = ({ volatility }: Day): number => volatility.mean;
  return {
    rows,
    scale: kind,
    columns: [
      asOfColumn(asOf),
      { label: `${capitalised(noun)}s ahead`, unit: 'count', value: ({ horizon }) => horizon },
      { label: 'Date', unit: 'date', value: ({ date }) => date, optional: true },
      { label: capitalised(adjective), sheetLabel: 'Volatility', unit: 'volatility', value: mean },
      {
        label: CREDIBLE_INTERVAL,
        sheetLabel: '',
        unit: 'volatility',
        value: (day) => endsOf(day.volatility),
      },
      { label: 'Annual', sheetLabel: 'Volatility', unit: 'annual', value: mean },
    ],
  };
}

export const INTERVALS_NOTE =
  'The credible interval says how well the expected figure is known. The prediction interval also counts the shocks still to come, so plan with that one.';

type Stretch = Omit<Term, 'realised'> & Partial<Term>;

/** The next period comes first. Unless the engine gives it as a term, it has no prediction interval. */
export const stretchesOf = ({ days, terms }: Forecast): Stretch[] =>
  terms[0]?.horizon === 1 ? terms : [days[0], ...terms];

/** The volatility over each stretch as a whole. A `brief` table leaves out the date and the credible interval. */
export function termTable(
  forecast: Forecast,
  rows: Stretch[],
  kind: SeriesKind,
  { by = 'annual', brief = false }: { by?: VolatilityUnit; brief?: boolean } = {},
): Table<Stretch> {
  const unit = by === 'annual' ? 'annual' : 'volatility';
  return {
    rows,
    scale: kind,
    columns: [
      asOfColumn(forecast.asOf),
      {
        label: 'Horizon',
        unit: 'horizon',
        value: ({ horizon }) => horizon,
        text: ({ horizon }) => ahead(horizon, kind),
        note({ horizon }, write) {
          const end = !brief && forecast.days.find((day) => day.horizon === horizon)?.date;
          return end && `to ${write.date(end)}`;
        },
      },
      {
        label: by === 'annual' ? 'Annual volatility' : 'Volatility',
        sheetLabel: 'Volatility',
        unit,
        value: ({ volatility }) => volatility.mean,
        emphasis: 'strong',
      },
      {
        label: PREDICTION_INTERVAL,
        sheetLabel: 'Prediction interval: ',
        unit,
        value: ({ realised }) => realised && endsOf(realised),
        term: 'realised',
      },
      { label: 'Prediction interval: median', unit, value: ({ realised }) => realised?.q50, only: ['sheet'] },
      !brief && {
        label: CREDIBLE_INTERVAL,
        sheetLabel: '',
        unit,
        value: ({ volatility }) => endsOf(volatility),
        term: 'band',
        emphasis: 'muted',
      },
    ],
  };
}

interface Held extends SeriesKind {
  currency?: string;
  /** Leaves out what parameter uncertainty adds. */
  brief?: boolean;
}

/** A price's losses are read as shares of the position, and a level's in its unit. A sheet has the log returns too. */
export function riskTable(rows: RiskDetail[], held: Held): Table<RiskDetail> {
  const forEach = (
    column: (measure: 'var' | 'es', name: string) => Column<RiskDetail>,
  ): Column<RiskDetail>[] => MEASURES.map(([measure, name]) => column(measure, name));
  const isUncertain = !held.brief && rows.some((figure) => figure.var !== figure.plugIn.var);
  return {
    rows,
    scale: held,
    current: isHeadline,
    columns: [
      ...HORIZON_COLUMNS,
      ...forEach((measure, label) => ({
        label,
        unit: 'size',
        value: (figure) => figure[measure],
        text: ({ share }, write) => share && write.size(share[measure]),
        tags: ({ share }) => [measure === 'es' && share?.capped && { text: 'Capped', tone: 'warning' }],
        term: measure,
        emphasis: 'strong',
      })),
      ...forEach((measure, name) => ({
        label: `${name} (% of the position)`,
        unit: 'number',
        value: ({ share }) => share?.[measure],
        optional: true,
        only: ['sheet'],
      })),
      {
        label: 'Capped',
        unit: 'text',
        value: ({ share }) => share?.capped || null,
        optional: true,
        only: ['sheet'],
      },
      ...forEach((measure, name) => ({
        label: `${name} in money`,
        sheetLabel: `${name} (money)`,
        unit: 'money',
        value: ({ money }) => money?.[measure],
        optional: true,
      })),
      ...forEach((measure, name) => ({
        label: `Plug-in ${name}`,
        unit: 'size',
        value: ({ plugIn }) => plugIn[measure],
        only: ['sheet'],
      })),
      ...forEach((measure, name) => ({
        label: `${name} over plug-in`,
        unit: 'change',
        value: (figure) => figure[measure] / figure.plugIn[measure] - 1,
        term: 'plugIn',
        emphasis: 'muted',
        only: isUncertain ? FOR_READING : [],
      })),
    ],
  };
}

type ParameterRow = Fit['parameters'][string] & { name: string; symbol: string; help: string };

export function parameterTable({ parameters, model, method, forecast }: Fit): Table<ParameterRow> {
  const isMaximum = method === 'mle';
  return {
    rows: Object.entries(parameters).map(([name, estimate]) => ({
      ...describeParameter(model, name),
      ...estimate,
      name,
    })),
    columns: [
      { label: 'Parameter', unit: 'text', value: ({ name }) => name, only: ['window', 'terminal', 'sheet'] },
      {
        label: 'Parameter',
        unit: 'text',
        value: ({ symbol }) => symbol,
        note: ({ name }) => name,
        only: ['page'],
      },
      {
        label: 'Meaning',
        unit: 'text',
        value: ({ help }) => inPeriod(help, forecast),
        wraps: true,
        only: ['page'],
      },
      {
        label: 'Estimate',
        unit: 'significant',
        digits: isMaximum ? 6 : 4,
        value: (row) => row.estimate,
        emphasis: 'strong',
      },
      {
        label: isMaximum ? 'Std. error' : 'Std. dev.',
        sheetLabel: 'Standard deviation',
        unit: 'significant',
        value: ({ sd }) => sd,
      },
      { label: 'Median', unit: 'significant', value: ({ q50 }) => q50, only: ['terminal', 'sheet'] },
      {
        label: isMaximum ? '90% confidence interval' : CREDIBLE_INTERVAL,
        sheetLabel: '',
        unit: 'significant',
        digits: 3,
        value: endsOf,
        term: 'interval',
      },
    ],
  };
}

/** A past forecast of an instrument, as it stood at a close. */
type PastForecast = DaySnapshot & { asOf: string; model: ModelSpec; levelUnit?: LevelUnit | null };

/** `moveAfter` gives the return or change that followed a close, where it is known. */
export function pastForecastTable(
  rows: PastForecast[],
  kind: SeriesKind,
  by: VolatilityUnit,
  moveAfter: (asOf: string) => number | undefined = () => undefined,
): Table<PastForecast> {
  const unit = by === 'annual' ? 'annual' : 'volatility';
  const { isLevel, period } = measureOf(kind);
  const varOf = ({ risk }: PastForecast): number => risk.find(isHeadline)?.var ?? NaN;
  // A forecast from before the series was read in another unit cannot be held against today's moves.
  const moveOf = (day: PastForecast): number =>
    (day.levelUnit ?? null) === (kind.levelUnit ?? null) ? (moveAfter(day.asOf) ?? NaN) : NaN;
  const tails = STANDARD_LEVELS.flatMap((level) =>
    MEASURES.map(([measure, name]): Column<PastForecast> => ({
      label: `1-${period.noun} ${100 * level}% ${name}`,
      unit: 'size',
      value: ({ risk }) => risk.find((figure) => figure.horizon === 1 && figure.level === level)?.[measure],
      only: ['sheet'],
    })),
  );
  return {
    rows,
    scale: ({ levelUnit }) => ({ ...kind, levelUnit }),
    columns: [
      { label: 'Close', sheetLabel: 'As of', unit: 'date', value: ({ asOf }) => asOf },
      { label: 'Volatility', unit, value: ({ volatility }) => volatility.mean, emphasis: 'strong' },
      {
        label: CREDIBLE_INTERVAL,
        sheetLabel: '',
        unit,
        value: (day) => endsOf(day.volatility),
        term: 'band',
        emphasis: 'muted',
      },
      {
        label: `99% VaR, ${sideName('long', isLevel)}`,
        unit: 'size',
        value: (day) => (day.levelUnit ? varOf(day) : shareOfPosition(varOf(day))),
        term: 'var',
        only: FOR_READING,
      },
      {
        label: `Next ${period.noun}’s move`,
        unit: 'size',
        value: (day) => (isLevel ? moveOf(day) : -shareOfPosition(-moveOf(day))),
        tags: (day) => [exceedsVar(moveOf(day), varOf(day)) && { text: 'Exception', tone: 'warning' }],
        term: 'exception',
        only: ['window'],
      },
      {
        label: 'Step',
        unit: 'text',
        value: ({ strategy }) => strategy,
        text: ({ strategy }) => STEP_LABELS[strategy],
        term: 'strategy',
      },
      ...MODEL_COLUMNS,
      ...tails,
    ],
  };
}
