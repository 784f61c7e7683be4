/** A one-day forecast made from earlier days alone, beside what happened. */
export interface RollingDay {
  date: string;
  return: number;
  volatility: number;
  /** The predictive variance, in percent squared. */
  variance: number;
  risk: { level: number; var: number; es: number }[];
  /** The predictive log density, and distribution function, at the day's return. */
  logScore: number;
  probability: number;
  converged: boolean;
}
