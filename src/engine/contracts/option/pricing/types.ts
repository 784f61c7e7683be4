/** An option on one unit. Rates and volatilities are annual fractions, and rates compound continuously. */
export interface Vanilla {
  /** 1 for a call, and −1 for a put. */
  sign: 1 | -1;
  strike: number;
  /** To its expiry. At zero or less it pays off. */
  years: number;
  rate: number;
  /** What holding the underlying pays: dividends, a currency's own interest, or `rate` for a future. */
  payout: number;
  isAmerican: boolean;
}

/** In scenario s the spot is `spot × exp(priceMoves[s])`, and the volatility `volatility × exp(damping × volatilityMoves[s])`. */
export interface Batch {
  spot: number;
  volatility: number;
  priceMoves: Float64Array;
  volatilityMoves: Float64Array;
  damping: number;
}
