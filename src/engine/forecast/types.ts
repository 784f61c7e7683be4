/** A posterior mean with quantiles. Volatilities are in daily percent. */
export interface Band {
  mean: number;
  q05: number;
  q25: number;
  q50: number;
  q75: number;
  q95: number;
}

export interface Forecast {
  asOf: string | null;
  /** 252, or 365 for a series that trades every day. */
  daysPerYear: number;
  days: { horizon: number; date: string | null; volatility: Band }[];
  /** Over the stationary draws; null where most are not. Their means are unstable: show `q50`. */
  longRunVolatility: Band | null;
  halfLifeDays: Band | null;
  persistence: Band;
}

/** Each day's volatility given the days before it, under the whole-sample posterior. One entry a return. */
export type VolatilityHistory = Record<keyof Band, number[]>;
