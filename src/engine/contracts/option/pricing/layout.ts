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
export const NODE_FIELDS = 10;
/** Beyond the width, that logarithm falls on at this rate. */
export const FAR_DECAY: number = 20;

// The kernel's memory, in bytes. It takes so many scenarios at a time.
export const CHUNK = 1024;
export const PRICE_MOVES = 0;
export const VOLATILITY_MOVES = 8 * CHUNK;
export const SPOTS = 16 * CHUNK;
export const VALUES = 24 * CHUNK;
export const DEVIATIONS = 32 * CHUNK;
export const DISTANCES = 40 * CHUNK;
export const SCENARIO_NODES = 48 * CHUNK;
export const NODES = SCENARIO_NODES + 8 * NODE_FIELDS * CHUNK;
export const MEMORY_BYTES = NODES + 8 * NODE_FIELDS * NODE_COUNT;
