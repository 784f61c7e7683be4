export const EXERCISE_STYLES = ['european', 'american'] as const;
export const DAY_COUNTS = ['ACT/ACT', '30/360', '30E/360', 'ACT/360', 'ACT/365'] as const;

export type Exercise = (typeof EXERCISE_STYLES)[number];
export type DayCount = (typeof DAY_COUNTS)[number];

/** What a position says of its contract. Rates are in percent, and dates are `YYYY-MM-DD`. */
export interface ContractTerms {
  /**
   * Empty, `stock`, `fund` or `cash` for what is valued by its price; or `future`, `forward`, `call`, `put` or `bond`.
   * Any other, such as `swap`, is listed as not modelled.
   */
  type?: string | null;
  /** Of an option; of a forward, the agreed rate. */
  strike?: number | null;
  expiry?: string | null;
  exercise?: Exercise | null;
  /** Annual, or the name of a series such as the VIX. */
  impliedVolatility?: number | string | null;
  /** Of an option, for one unit of its underlying. Of a bond, clean, in percent of its face. */
  price?: number | null;
  /** Compounded continuously. */
  dividendYield?: number | null;
  coupon?: number | null;
  maturity?: string | null;
  /** Coupons a year. */
  frequency?: number | null;
  dayCount?: DayCount | null;
  /** The name of a bond's curve, which is needed only where there are several. */
  curve?: string | null;
  /** The name of a series of a bond's spread over its curve. */
  spread?: string | null;
}

/** In percent, compounded continuously: one for every currency, or by currency as in `{ USD: 4.3, EUR: 2 }`. */
export type InterestRate = number | Record<string, number>;

/** What a book says of all its contracts. */
export interface ContractSettings {
  /** For options and forwards. Without it, each currency's curve serves. */
  interestRate?: InterestRate | null;
  /** Its curves hold zero rates, compounded continuously, and not par yields. */
  zeroRates?: boolean;
}
