export const STANDARD_LEVELS = [0.95, 0.975, 0.99];
export const STANDARD_HORIZONS = [1, 10];
export const LONGEST_HORIZON = 2520;
/** Under a t distribution the mean of an unbounded rise in price is infinite, so a short's loss counts up to this many times the price. */
export const LARGEST_RISE = 10;

/** The one-period 99% figures stand for the rest where there is room for no more. */
export const isHeadline = ({ horizon, level }: { horizon: number; level: number }): boolean =>
  horizon === 1 && level === 0.99;
