// The mixture kernel's memory map, compiled both as TypeScript and as AssemblyScript.

/** A plane has one number for each distribution of the mixture, or for each point. */
export const PLANE_LENGTH = 256;

// At a point x, a distribution has u = SLOPE × x + OFFSET, and q = k u² with the k of u's side.
export const SLOPE = 0;
export const OFFSET = 1;
export const K_BELOW = 2;
export const K_ABOVE = 3;
export const NU = 4;
/** The log density at u = 0: of the distribution itself, and of the symmetric t that it is made from. */
export const LOG_PEAK = 5;
export const LOG_PEAK_OF_T = 6;
/** Twice the probability that u is negative. */
export const WEIGHT_BELOW = 7;

export const POINTS = 8;
export const RESULTS = 9;
