/** A posterior mean with quantiles. Volatilities are in daily percent. */
export interface Band {
  mean: number;
  q05: number;
  q25: number;
  q50: number;
  q75: number;
  q95: number;
}

/** The volatility over the next `horizon` days as a whole. */
export interface Term {
  horizon: number;
  /** The root of the mean expected variance. Its band is a credible interval, not a prediction interval. */
  volatility: Band;
  /** Where the root mean square of those days' returns will fall. */
  realised: Omit<Band, 'mean'>;
}

export interface Forecast {
  asOf: string | null;
  /** 252, or 365 for a series that trades every day. */
  daysPerYear: number;
  days: { horizon: number; date: string | null; volatility: Band }[];
  /** For 5, 10, 22, 66, 126 and 252 days, or a week to a year of longer periods, as far as `days` goes. */
  terms: Term[];
  /** Over the stationary draws; null where most are not. Their means are unstable: show `q50`. */
  longRunVolatility: Band | null;
  halfLifeDays: Band | null;
  persistence: Band;
}

/** Each day's volatility given the days before it, under the whole-sample posterior. One entry a return. */
export type VolatilityHistory = Record<keyof Band, number[]>;

/** A forecast made from earlier days alone, beside what came. Both are in daily percent, over `horizon` days. */
export interface PastForecast {
  /** How many returns it knew, and the date of the last. */
  count: number;
  asOf: string | null;
  forecast: number;
  /** The root mean square of the returns that followed. */
  realised: number;
}
