import { dayOf } from './days';

/** The time from one value of a series to the next. */
export type Period = 'day' | 'week' | 'month' | 'quarter';

export const PERIODS_PER_YEAR = { day: 252, week: 52, month: 12, quarter: 4 } as const;

const RECENT_STEPS = 21;
const FEWEST_STEPS = 4;

/** The usual step between the latest of the first `count` dates, in calendar days. Undated series are daily. */
export function usualStepOf(dates: string[] | null, count = dates?.length ?? 0): number {
  if (!dates || count <= FEWEST_STEPS) return 1;
  const days = dates.slice(Math.max(0, count - RECENT_STEPS - 1), count).map(dayOf);
  const steps = days.slice(1).map((day, index) => day - days[index]);
  return steps.sort((a, b) => a - b)[steps.length >> 1];
}

export function periodOf(dates: string[] | null, count = dates?.length ?? 0): Period {
  const step = usualStepOf(dates, count);
  return step < 6 ? 'day' : step < 25 ? 'week' : step < 75 ? 'month' : 'quarter';
}

/** What a horizon of 1 is called in a forecast with this `daysPerYear`. */
export function periodName(daysPerYear: number): Period {
  return daysPerYear > 52 ? 'day' : daysPerYear > 12 ? 'week' : daysPerYear > 4 ? 'month' : 'quarter';
}

const ADJECTIVES = { day: 'daily', week: 'weekly', month: 'monthly', quarter: 'quarterly' };

export const periodAdjective = (daysPerYear: number): string => ADJECTIVES[periodName(daysPerYear)];

const SPANS: Record<Period, Record<string, number>> = {
  day: { week: 5, 'two weeks': 10, month: 22, quarter: 66, 'half year': 126, year: 252 },
  week: { week: 1, 'two weeks': 2, month: 4, quarter: 13, 'half year': 26, year: 52 },
  month: { month: 1, quarter: 3, 'half year': 6, year: 12 },
  quarter: { quarter: 1, 'half year': 2, year: 4 },
};

/** The stretches of time that people ask about, up to a year, each in the series' own periods. */
export function spansOf(daysPerYear: number): { name: string; horizon: number }[] {
  return Object.entries(SPANS[periodName(daysPerYear)]).map(([name, horizon]) => ({ name, horizon }));
}

/** The periods ahead at which a table gives the forecast: the next, and then a week to a year. */
export function keyHorizons(daysPerYear: number): number[] {
  return [...new Set([1, ...spansOf(daysPerYear).map(({ horizon }) => horizon)])];
}
