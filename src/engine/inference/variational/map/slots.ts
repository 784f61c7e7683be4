// The flow's constants and its kernel's memory map, compiled both as TypeScript and as AssemblyScript.

/** Beyond about this size, a standard normal coordinate bends the later ones no further. */
export const CLIP = 4;
/** The skew is a parabola within this distance of the centre, and a change of slope beyond it. */
export const KNEE = 2;
/** Near the mean of `soft²` and of the hyperbola, so that shape terms leave the centre almost in place. */
export const SOFT_MEAN_SQUARE = 0.85;
export const LIFT_MEAN = 0.22;

export const LARGEST_SIZE = 12;
const TERMS = (LARGEST_SIZE * (LARGEST_SIZE + 1) * (LARGEST_SIZE + 2)) / 6;
/** So many points are in the memory at once. */
export const BATCH = 96;
const ROWS = BATCH * LARGEST_SIZE;

// Places, counted in numbers. The flow:
export const LOCATION = 0;
export const SCALE = LOCATION + LARGEST_SIZE;
export const SHAPE = SCALE + LARGEST_SIZE * LARGEST_SIZE;
export const SKEWS = SHAPE + TERMS;
// A row for each point, and then one number for each:
export const POINTS = SKEWS + LARGEST_SIZE;
export const VECTORS = POINTS + ROWS;
export const VALUES = VECTORS + ROWS;
// Sums over the points, each in two halves:
export const BY_LOCATION = VALUES + BATCH;
export const BY_SCALE = BY_LOCATION + 2 * LARGEST_SIZE;
export const BY_SHAPE = BY_SCALE + 2 * LARGEST_SIZE * LARGEST_SIZE;
/** The kernel's own, for the two points in hand. */
export const SCRATCH = BY_SHAPE + 2 * TERMS;
