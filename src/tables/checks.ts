// What judges a model: its backtest, its residuals and its rivals.
import type { Backtest, LevelResult, Scores, Zone } from '../engine/backtest/types';
import { periodName } from '../engine/calendar/periods';
import { isSameModel } from '../engine/comparison/ranking';
import type { ForecastRecord, RankedModel, RecordScore } from '../engine/comparison/types';
import type { Diagnostics, HypothesisTest } from '../engine/diagnostics/types';
import { modelLabel } from '../engine/labels';
import type { ModelSpec } from '../engine/types';
import type { SeriesKind, VolatilityUnit } from '../format';
import type { TermId } from '../format/glossary';
import { capitalised, plural } from '../text';
import { FOR_READING, type Column, type Table, type Tag } from './table';
import { kindOf, type Scale } from './writer';

const SIGNIFICANCE = 0.05;

export const ZONE_TONES: Record<Zone, Tag['tone']> = { green: 'good', yellow: 'warning', red: 'error' };
const STANDING_TONES: Record<RecordScore['standing'], Tag['tone']> = {
  best: 'good',
  noise: 'neutral',
  worse: 'warning',
};

const zoneTag = (zone: Zone): Tag => ({ text: capitalised(zone), tone: ZONE_TONES[zone] });

/** A model or a baseline in a backtest. An instrument's have scores, and a book's a pinball loss. */
interface Forecaster {
  label: string;
  levels: LevelResult[];
  scores?: Scores;
  loss?: number;
}

/** The model, then its baselines. */
export const forecastersOf = (
  backtest: Omit<Forecaster, 'label'> & { model?: ModelSpec; baselines: Forecaster[] },
): Forecaster[] => [
  { ...backtest, label: backtest.model ? modelLabel(backtest.model) : 'Volcast' },
  ...backtest.baselines,
];

type Coverage = LevelResult & Omit<Forecaster, 'levels'>;

function testColumns(
  label: string,
  term: TermId,
  testOf: (row: Coverage) => HypothesisTest | null,
): Column<Coverage>[] {
  return [
    { label: `${label} statistic`, unit: 'number', value: (row) => testOf(row)?.statistic, only: ['sheet'] },
    {
      label: `${label} p`,
      unit: 'p',
      value: (row) => testOf(row)?.p ?? 'not testable',
      isAgainst: (row) => (testOf(row)?.p ?? 1) < SIGNIFICANCE,
      term,
    },
  ];
}

/** The tests of each forecaster's VaR: at every confidence level, or at the one given. */
export function coverageTable(
  forecasters: Forecaster[],
  period: Backtest['period'],
  scale: Scale,
  onlyLevel?: number,
): Table<Coverage> {
  const rows = forecasters
    .flatMap(({ levels, label, scores, loss }) =>
      levels.map((result) => ({ ...result, label, scores, loss })),
    )
    .filter(({ level }) => level === (onlyLevel ?? level));
  const noun = periodName(kindOf(scale).daysPerYear);
  return {
    rows,
    scale,
    current: ({ label }) => label === forecasters[0].label,
    columns: [
      {
        label: 'Forecaster',
        unit: 'text',
        value: ({ label }) => label,
        text: ({ level }) => level !== rows[0].level && '',
        wraps: true,
      },
      { label: 'From', unit: 'date', value: () => period.firstDate, only: ['sheet'] },
      { label: 'To', unit: 'date', value: () => period.lastDate, only: ['sheet'] },
      { label: `${capitalised(noun)}s`, unit: 'count', value: () => period.count, only: ['sheet'] },
      !onlyLevel && { label: 'Confidence', sheetLabel: 'Level', unit: 'level', value: ({ level }) => level },
      { label: 'Exceptions', unit: 'count', value: ({ exceptions }) => exceptions, term: 'exception' },
      { label: 'Expected', unit: 'number', digits: 1, value: ({ expected }) => expected },
      { label: 'Basel zone', unit: 'text', value: ({ zone }) => zone, only: ['sheet'] },
      {
        label: `Zone, last ${plural(rows[0].recent.days, noun)}`,
        unit: 'text',
        value: (row) => row.recent.zone,
        only: ['sheet'],
      },
      {
        label: 'Basel zone',
        text: ({ recent }) => `${recent.exceptions} in ${recent.days}`,
        unit: 'count',
        value: (row) => row.recent.exceptions,
        tags: (row) => [zoneTag(row.recent.zone)],
        term: 'zone',
        only: FOR_READING,
      },
      ...testColumns('Kupiec', 'kupiec', ({ kupiec }) => kupiec),
      ...testColumns('Independence', 'independence', ({ independence }) =>
        independence.testable ? independence : null,
      ),
      ...testColumns('Conditional coverage', 'conditionalCoverage', (row) => row.conditionalCoverage),
      ...testColumns('ES test', 'esTest', ({ expectedShortfall }) => expectedShortfall),
      ...SCORE_COLUMNS.map((column): Column<Coverage> => ({ ...column, only: ['window', 'sheet'] })),
      {
        label: 'Pinball loss',
        unit: 'money',
        value: ({ level, loss }) => (level === 0.99 ? loss : null),
        term: 'pinball',
        optional: true,
        only: ['window', 'terminal'],
      },
    ],
  };
}

const SCORE_COLUMNS: Column<{ scores?: Scores | null }>[] = [
  {
    label: 'QLIKE',
    unit: 'number',
    digits: 4,
    value: ({ scores }) => scores?.qlike,
    term: 'qlike',
    optional: true,
  },
  {
    label: 'Log score',
    unit: 'number',
    digits: 4,
    value: ({ scores }) => scores?.logScore,
    term: 'logScore',
    optional: true,
  },
];

export const SCORES_NOTE = 'A lower QLIKE is better, and so is a higher log score.';

export function scoreTable(rows: Forecaster[]): Table<Forecaster> {
  return {
    rows,
    current: (row) => row === rows[0],
    columns: [{ label: 'Forecaster', unit: 'text', value: ({ label }) => label }, ...SCORE_COLUMNS],
  };
}

export function diagnosticsTable({ tests }: Pick<Diagnostics, 'tests'>): Table<Diagnostics['tests'][number]> {
  return {
    rows: tests,
    columns: [
      { label: 'Test', unit: 'text', value: ({ label }) => label },
      { label: 'Statistic', unit: 'number', value: ({ statistic }) => statistic },
      {
        label: 'Degrees of freedom',
        unit: 'count',
        value: (test) => test.degreesOfFreedom,
        only: ['terminal', 'sheet'],
      },
      { label: 'p-value', unit: 'p', value: ({ p }) => p, term: 'pValue' },
      {
        label: 'Result',
        unit: 'text',
        value: ({ passed }) => (passed ? 'passed' : 'failed'),
        text: () => '',
        tags: ({ passed }) => [
          passed ? { text: 'Passed', tone: 'good' } : { text: 'Failed', tone: 'warning' },
        ],
      },
      {
        label: 'Reading',
        unit: 'text',
        value: ({ reading }) => reading,
        wraps: true,
        only: ['window', 'page', 'sheet'],
      },
    ],
  };
}

export const MODEL_COLUMNS: Column<{ model: ModelSpec; converged: boolean }>[] = [
  {
    label: 'Model',
    unit: 'text',
    value: ({ model }) => modelLabel(model),
    tags: ({ converged }) => [!converged && { text: 'Not converged', tone: 'error' }],
  },
  { label: 'Converged', unit: 'text', value: ({ converged }) => converged, only: ['sheet'] },
];

/** A series, with the model that is in use for it if there is one. */
type Modelled = SeriesKind & { model?: ModelSpec };

const isInUse = ({ model }: { model: ModelSpec | null }, series: Modelled): boolean =>
  !!model && !!series.model && isSameModel(model, series.model);

export function rankingTable<Row extends RankedModel>(
  rows: Row[],
  series: Modelled,
  by: VolatilityUnit = 'annual',
): Table<Row> {
  const figure = (label: string, term: 'bic' | 'aic' | 'logLikelihood' | 'logEvidence'): Column<Row> => ({
    label,
    unit: 'number',
    digits: 1,
    value: (row) => row[term],
    term,
    optional: true,
  });
  const next = `Next-${periodName(series.daysPerYear)} volatility`;
  return {
    rows,
    scale: series,
    current: (row) => isInUse(row, series),
    columns: [
      {
        label: 'Rank',
        unit: 'count',
        value: (row) => 1 + rows.filter(({ bic }) => bic < row.bic).length,
        only: ['sheet'],
      },
      // The window marks it beside its Adopt buttons.
      { ...MODEL_COLUMNS[0], only: ['window'] },
      {
        ...MODEL_COLUMNS[0],
        note: (row) => isInUse(row, series) && 'in use',
        only: ['terminal', 'page', 'sheet'],
      },
      MODEL_COLUMNS[1],
      ...SCORE_COLUMNS,
      figure('BIC', 'bic'),
      figure('AIC', 'aic'),
      figure('Log-likelihood', 'logLikelihood'),
      figure('Log evidence', 'logEvidence'),
      {
        label: 'Probability',
        unit: 'share',
        value: ({ probability }) => probability,
        text: ({ probability = NaN }, write) =>
          probability > 0.999 ? `> ${write.share(0.999)}` : probability < 0.001 && `< ${write.share(0.001)}`,
        term: 'modelProbability',
        optional: true,
      },
      {
        label: by === 'annual' ? `${next}, annual` : next,
        unit: by === 'annual' ? 'annual' : 'volatility',
        value: ({ volatilities }) => volatilities[0],
        term: 'volatility',
      },
    ],
  };
}

type Performance = ForecastRecord['rows'][number];

export const PERFORMANCE_NOTE =
  'Each figure is the forecaster’s QLIKE loss divided by the baseline’s, so under 1 is better. Noise: a Diebold–Mariano test cannot tell it from the best. Worse: it can.';

/** Out-of-sample performance: a column for each horizon. */
export function performanceTable(
  record: ForecastRecord,
  series: Modelled,
  rows = record.rows,
): Table<Performance> {
  const columnsAt = (horizon: number, i: number): Column<Performance>[] => {
    const label = plural(horizon, periodName(series.daysPerYear));
    const standingOf = ({ scores }: Performance): RecordScore['standing'] => scores[i].standing;
    return [
      {
        label,
        sheetLabel: `Loss over the baseline's, ${label}`,
        unit: 'number',
        value: ({ scores }) => scores[i].ratio,
        tags: (row) => [{ text: capitalised(standingOf(row)), tone: STANDING_TONES[standingOf(row)] }],
      },
      { label: `Standing, ${label}`, unit: 'text', value: standingOf, only: ['sheet'] },
    ];
  };
  return {
    rows,
    current: (row) => isInUse(row, series),
    columns: [
      {
        label: 'Forecaster',
        unit: 'text',
        value: ({ label }) => capitalised(label),
        term: 'yardstick',
        wraps: true,
      },
      ...record.horizons.flatMap(columnsAt),
    ],
  };
}
