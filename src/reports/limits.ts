import type { Depth } from './types';

/** Up to this many instruments, the backtest and the comparison are those of the app, which take seconds each. */
const MOST_THOROUGH = 3;
/** A report of more instruments is condensed, so that it stays quick to make and small enough to send. */
export const MOST_IN_FULL = 30;
export const CONDENSED_BACKTEST_DAYS = 250;

export function depthOf(instruments: number): Depth {
  if (instruments > MOST_IN_FULL) return 'condensed';
  return instruments > MOST_THOROUGH ? 'standard' : 'thorough';
}

/** The periods before the last price that the forecast's chart shows. */
export const CHART_PAST_DAYS = 504;
/** With every instrument at this length, a sheet is still well inside Excel's million rows. */
export const MOST_SHEET_DAYS = 10_000;
/** Beyond a thorough report, a backtest's parameters are fitted this often. Its volatility still moves daily. */
export const BACKTEST_REFIT_DAYS = 250;
