/** A report of more instruments is condensed, so that it stays quick to make and small enough to send. */
export const MOST_IN_FULL = 30;
export const CONDENSED_BACKTEST_DAYS = 250;
