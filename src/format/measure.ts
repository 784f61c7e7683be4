import { periodAdjective, periodName, spansOf, type Period } from '../engine/calendar/periods';
import type { LevelUnit } from '../engine/types';
import { plural } from '../text';

/** What decides how a series' figures are written. An instrument's row is one. */
export interface SeriesKind {
  daysPerYear: number;
  levelUnit?: LevelUnit | null;
}

/** The unit and the period of a series' figures, in any locale. */
export interface Measure {
  isLevel: boolean;
  /** What one return spans: "day" and "daily", "week" and "weekly". */
  period: { noun: Period; adjective: string };
  /** For a heading or an axis. */
  unit: '%' | 'bp' | 'points';
  /** From the engine's unit to `unit`: 100 for a yield that its file gives in percent, and otherwise 1. */
  scale: number;
  moveNoun: 'return' | 'change';
}

export function measureOf({ daysPerYear, levelUnit }: SeriesKind): Measure {
  return {
    isLevel: Boolean(levelUnit),
    period: { noun: periodName(daysPerYear), adjective: periodAdjective(daysPerYear) },
    unit: !levelUnit ? '%' : levelUnit === 'plain' ? 'points' : 'bp',
    scale: levelUnit === 'percent' ? 100 : 1,
    moveNoun: levelUnit ? 'change' : 'return',
  };
}

/** "Next day", "Next month", "Next 66 days". */
export function ahead(periods: number, { daysPerYear }: SeriesKind): string {
  const noun = periodName(daysPerYear);
  const span = spansOf(daysPerYear).find(({ horizon }) => horizon === periods)?.name;
  return `Next ${periods === 1 ? noun : (span ?? plural(periods, noun))}`;
}

/** The percentage of a long position's value that a loss in percent log return takes. */
export function shareOfPosition(logLoss: number): number {
  return -100 * Math.expm1(-logLoss / 100);
}

/** Puts a text that was written for daily data into the data's own period. */
export function inPeriod(text: string, kind: SeriesKind): string {
  const { noun, adjective } = measureOf(kind).period;
  if (noun === 'day') return text;
  return text.replace(/\b(?:trading )?day(?=s?\b)/g, noun).replace(/\bdaily\b/g, adjective);
}

export type VolatilityUnit = 'daily' | 'annual';

/** What a daily volatility is multiplied by to state it in `unit`. */
export function unitScale(unit: VolatilityUnit, daysPerYear: number): number {
  return unit === 'annual' ? Math.sqrt(daysPerYear) : 1;
}
