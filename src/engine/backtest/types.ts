import type { HypothesisTest } from '../diagnostics/types';
import type { LevelUnit, MethodName, ModelSpec, Strategy, Warning } from '../types';

export type Zone = 'green' | 'yellow' | 'red';
export type Side = 'long' | 'short';

/** The exceptions of the last year, and the zone that they give. */
export interface RecentRecord {
  days: number;
  exceptions: number;
  zone: Zone;
}

/** How one level's one-day VaR and ES held up. */
export interface LevelResult {
  level: number;
  /** Days whose loss was greater than the VaR. */
  exceptions: number;
  expected: number;
  kupiec: HypothesisTest;
  /** With no exception, or nothing else, there is no order to test, and `p` is 1. */
  independence: HypothesisTest & { testable: boolean };
  conditionalCoverage: HypothesisTest;
  /** Du and Escanciano's unconditional test. Positive when the tail's losses were understated. */
  expectedShortfall: HypothesisTest;
  /** Over the whole period. */
  zone: Zone;
  /** The last 250 days, which supervisors look at, or a year of longer periods; the whole period where it is shorter. */
  recent: RecentRecord;
}

/** Means over the days. Null where a method does not define the score. */
export interface Scores {
  /** log(variance) + return² / variance: lower is better. */
  qlike: number | null;
  /** The predictive log density at the return: higher is better. */
  logScore: number | null;
}

export interface Assessment {
  /** At 0.95, 0.975 and 0.99. */
  levels: LevelResult[];
  scores: Scores;
}

/** A forecast made from earlier days alone, beside the return that followed. In percent, or a level's unit. */
export interface BacktestDay {
  date: string;
  /** The instrument's own, whichever side is tested. */
  return: number;
  volatility: number;
  risk: { level: number; var: number; es: number }[];
}

export interface Baseline extends Assessment {
  name: 'ewma' | 'historical';
  label: string;
  days: BacktestDay[];
}

export interface Backtest extends Assessment {
  /** The days that were forecast. */
  period: { firstDate: string; lastDate: string; count: number };
  side: Side;
  /** The periods in a year, which tells what a "day" is. */
  daysPerYear: number;
  levelUnit: LevelUnit | null;
  /** The Basel zone as supervisors count it: of the 99% VaR, over the last year. */
  headline: RecentRecord;
  model: ModelSpec;
  method: MethodName;
  strategy: Strategy;
  /** Null where the posterior was updated after every period, by `strategy`. */
  refitEvery: number | null;
  days: (BacktestDay & { converged: boolean })[];
  /** EWMA, then historical simulation, on the same days. */
  baselines: Baseline[];
  /** Days forecast from a posterior that had not converged. They count in every statistic. */
  unconvergedDays: number;
  /** The verdict on the 99% VaR. */
  verdict: string;
  grade: 'good' | 'fair' | 'poor';
  warnings: Warning[];
}

export interface BacktestSettings {
  strategy?: Strategy;
  side?: Side;
  /** Fits anew every so many periods, in place of an update after each. */
  refitEvery?: number;
  onProgress?: (fraction: number) => void;
}
