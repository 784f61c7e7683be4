// Compiled both as TypeScript and as AssemblyScript.

// The kernel's parameters. A model with no use for ρ or η gives it 0.
export const OMEGA = 0;
export const ALPHA = 1;
export const GAMMA = 2;
export const BETA = 3;
export const LAMBDA = 4;
export const PHI = 5;
export const RHO = 6;
export const ETA = 7;

// A day's columns: the averages before it, and its own news.
export const LEVEL = 0;
/** The last year's level less the long-run one. */
export const SHIFT = 1;
export const SLOW = 2;
export const NEWS = 3;
/** The news of a fall, and 0 for a rise. */
export const FALL = 4;
export const CLOSE_COLUMNS = 5;
// With inputs there are four more.
export const SLOW_EXCESS = 5;
export const EXCESS = 6;
/** The implied variance times its freshness. */
export const IMPLIED = 7;
export const FRESHNESS = 8;
export const ALL_COLUMNS = 9;
