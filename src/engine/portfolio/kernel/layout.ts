// Shared with the AssemblyScript beside it. Series lie in blocks, and a block holds one day after another.

/** The series in a block: four vectors of two. */
export const BLOCK = 8;

// A day of a block in the sweep has a row of each of these.
/** The shock, times the root of DCC's a. */
export const SHOCK = 0;
/** What turns an entry of Q into a covariance of the weighted series: for any day, and for the day as it was. */
export const AHEAD = 1;
export const TRADED = 2;
/** 1 or 0. */
export const OPEN = 3;
/** The factor by which an entry of Q must grow for its correlation to stand still. */
export const KEEP = 4;
/** Its first entry is 0 where every series of the block had an ordinary day. */
export const UNUSUAL = 5;
export const FIELDS = 6;
