// What a book's result says of its contracts. Money is in the book's currency, and volatilities are annual, in percent.

export interface Greeks {
  /** The value of the underlying that moves alike: S × ∂V/∂S. */
  delta: number;
  /** S² × ∂²V/∂S² / 100. */
  gamma: number;
  /** For one point of volatility. */
  vega: number;
  /** For one calendar day. */
  theta: number;
}

export interface KeyRate {
  /** As `3M` or `10Y`. */
  tenor: string;
  dv01: number;
}

/** The underlying's volatility up to an option's expiry, or over a year if that is later. */
export interface VolatilityToExpiry {
  /** The posterior median. */
  forecast: number;
  /** The 90% prediction interval of the realised volatility. Null with no fit, or under a week from the expiry. */
  interval: [number, number] | null;
  /** False where the underlying's fit did not converge. */
  converged: boolean;
}

export interface ContractDetails {
  type: string;
  /** As people write it: "SPX 19 Jun 2020 2800 put". */
  label: string;
  /** The notional, or an option's delta. */
  exposure: number | null;
  /** It has expired or matured, and counts for nothing. */
  expired?: true;
  /** Of an option: its quantity times its multiplier. */
  units?: number;
  /** Of an option: the value of the underlying that it is on, negative if it is sold. */
  notional?: number;
  impliedVolatility?: number;
  /** The series that moves the implied volatility, or null where its moves are modelled. */
  volatilitySeries?: string | null;
  /** Set where nothing gives the implied volatility, so that it is the forecast. */
  volatilityAssumed?: true;
  toExpiry?: VolatilityToExpiry;
  greeks?: Greeks;
  accrued?: number;
  /** In percent, compounded at the coupon's frequency. */
  yield?: number;
  curve?: string;
  /** Over the curve, in basis points. */
  spread?: number;
  /** The series that moves it. */
  spreadSeries?: string;
  /** The money lost when the curve rises by a basis point. */
  dv01?: number | null;
  /** Of one that is known by its DV01: the P&L when its yield rises by one. */
  perUnit?: number | null;
  /** They add up to `dv01`. */
  keyRates?: KeyRate[];
}

/** The P&L of everything on the options' underlyings, when all of those move alike at once. */
export interface PnlGrid {
  /** In percent. */
  priceMoves: number[];
  /** In points. */
  volatilityMoves: number[];
  /** A row for each move of volatility. */
  profits: number[][];
}

/** Of a book that holds options. Delta also counts the stocks and futures on each underlying. */
export interface OptionsSummary {
  greeks: Greeks;
  underlyings: { instrument: string; greeks: Greeks }[];
  grid: PnlGrid;
}

/** Of the bonds on one curve, and of any DV01 that is held in its tenors. */
export interface CurveRisk {
  curve: string;
  dv01: number;
  keyRates: KeyRate[];
}
