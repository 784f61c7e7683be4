// Shared with the AssemblyScript beside it.

/** The logarithms of the least and greatest volatility that is priced: about 0.1% and 1,100% a year. */
export const LEAST_LOG_VOLATILITY: number = -7;
export const MOST_LOG_VOLATILITY: number = 2.4;

/** The premium for early exercise is fitted at volatilities whose logarithms lie so far apart. */
export const NODE_SPACING: number = 0.2;
/** One node lies below the least volatility, and two above the greatest, for the cubic between them. */
export const NODE_COUNT = 51;

// A node holds these numbers, for a put with a strike of 1.
/** The logarithm of the spot below which the put is exercised. */
export const BOUNDARY = 0;
/** The logarithm of the width, in log spot, over which the premium dies away. */
export const LOG_WIDTH = 1;
/** The logarithm of the premium, as a polynomial in the distance from the boundary over that width. */
export const POLYNOMIAL = 2;
export const COEFFICIENTS = 8;
/** With two to spare, so that a node is three vectors. */
export const NODE_FIELDS = 12;
/** Beyond the width, that logarithm falls on at this rate. */
export const FAR_DECAY: number = 20;

// The kernel's memory, in bytes. It takes so many scenarios at a time, in single precision.
export const CHUNK = 1024;
export const PRICE_MOVES = 0;
export const VOLATILITY_MOVES = 4 * CHUNK;
/** Each scenario's spot over today's. */
export const GROWTHS = 8 * CHUNK;
export const VALUES = 12 * CHUNK;
export const DEVIATIONS = 16 * CHUNK;
export const DISTANCES = 20 * CHUNK;
export const NODES = 24 * CHUNK;
/** The sums alone are in double precision. */
export const SUMS = 28 * CHUNK;
export const SCENARIO_NODES = 36 * CHUNK;
export const MEMORY_BYTES = SCENARIO_NODES + 4 * NODE_FIELDS * CHUNK;
