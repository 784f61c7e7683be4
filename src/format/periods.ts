/** The step of a series: what one return spans. */
export interface Period {
  noun: 'day' | 'week' | 'month' | 'quarter' | 'year';
  adjective: 'daily' | 'weekly' | 'monthly' | 'quarterly' | 'yearly';
}

const PERIODS: [fewestInYear: number, Period][] = [
  [100, { noun: 'day', adjective: 'daily' }],
  [24, { noun: 'week', adjective: 'weekly' }],
  [8, { noun: 'month', adjective: 'monthly' }],
  [2, { noun: 'quarter', adjective: 'quarterly' }],
];

export function periodOf(daysPerYear: number): Period {
  return PERIODS.find(([fewest]) => daysPerYear >= fewest)?.[1] ?? { noun: 'year', adjective: 'yearly' };
}

const SPANS: [name: string, years: number][] = [
  ['week', 1 / 52],
  ['two weeks', 2 / 52],
  ['month', 1 / 12],
  ['quarter', 1 / 4],
  ['half-year', 1 / 2],
  ['year', 1],
];
/** Four weeks pass for a month, but five days of a coin that trades all week are no week. */
const SPAN_TOLERANCE = 0.1;

/** "month" for 22 trading days or 4 weeks. Null where so many periods make no span that has a name. */
export function spanName(periods: number, daysPerYear: number): string | null {
  const years = periods / daysPerYear;
  return SPANS.find(([, span]) => Math.abs(years / span - 1) <= SPAN_TOLERANCE)?.[0] ?? null;
}
