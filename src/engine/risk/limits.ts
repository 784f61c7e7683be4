export const STANDARD_LEVELS = [0.95, 0.975, 0.99];
export const STANDARD_HORIZONS = [1, 10];
export const LONGEST_HORIZON = 2520;
/** Under a t law the mean of an unbounded rise in price is infinite, so a short's loss counts up to this many times the price. */
export const LARGEST_RISE = 10;
