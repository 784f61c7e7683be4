import type { HypothesisTest } from '../diagnostics/types';
import type { MethodName, ModelSpec, Strategy, Warning } from '../types';

export type Zone = 'green' | 'yellow' | 'red';

/** How one level's one-day VaR and ES held up, for a long position. */
export interface LevelResult {
  level: number;
  /** Days whose loss was greater than the VaR. */
  exceptions: number;
  expected: number;
  kupiec: HypothesisTest;
  independence: HypothesisTest;
  conditionalCoverage: HypothesisTest;
  /** Du and Escanciano's unconditional test. Positive when the tail's losses were understated. */
  expectedShortfall: HypothesisTest;
  /** Over the whole period. */
  zone: Zone;
  /** The last 250 days, which supervisors look at; the whole period where it is shorter. */
  recent: { days: number; exceptions: number; zone: Zone };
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

/** A forecast made from earlier days alone, beside the return that followed. All in daily percent. */
export interface BacktestDay {
  date: string;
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
  model: ModelSpec;
  method: MethodName;
  strategy: Strategy;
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
  onProgress?: (fraction: number) => void;
}
