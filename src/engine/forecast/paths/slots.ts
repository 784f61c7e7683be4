// The memory map of the paths' kernel, compiled both as TypeScript and as AssemblyScript.

export const NODE_COUNT = 129;
export const LONGEST_PATH = 2520;
/** So many days of paths stay in the cache. A batch ends with the path that reaches it. */
export const BATCH_DAYS = 4096;
const MOST_DAYS = BATCH_DAYS + LONGEST_PATH;
export const LONGEST_TABLE = 1 << 20;

// What follows the start of a `WalkingAverage`:
export const KEEP = 1;
export const ALWAYS = 2;
export const RISE = 3;
export const FALL = 4;

// Places, counted in numbers. Those of a `Walk`:
export const ANCHOR = 0;
export const MU = 1;
export const AR1 = 2;
export const GAP = 3;
export const FAST = 4;
export const SLOW = 9;
export const LIFTS = 14;
// One for each node:
export const RESIDUALS = LIFTS + LONGEST_PATH;
export const SQUARES = RESIDUALS + NODE_COUNT;
export const TO_FAST = SQUARES + NODE_COUNT;
export const TO_SLOW = TO_FAST + NODE_COUNT;
export const RATIOS = TO_SLOW + NODE_COUNT;
// One for each day, and then for each path:
export const RETURNS = RATIOS + NODE_COUNT;
export const TOTALS = RETURNS + MOST_DAYS;
export const WEIGHTS = TOTALS + BATCH_DAYS;

// Counted in bytes:
export const NODES = 8 * (WEIGHTS + BATCH_DAYS);
export const TABLE = NODES + MOST_DAYS;
