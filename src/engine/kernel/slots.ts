// The kernel's memory map, compiled both as TypeScript and as AssemblyScript.
// A slot holds one number for each of the draws that run together: four, or eight in single precision.

export const SLOT_BYTES = 32;

// Inputs. The slope in each of the first eleven is left `GRADIENT` slots further on.
export const MU = 0;
export const AR1 = 1;
/** The mean squared residual, which stands for the days before the first. */
export const PRESAMPLE = 2;
/** Up to eight numbers of the variance model. */
export const PARAMETERS = 3;
/** Up to six constants of the distribution. */
export const DISTRIBUTION = 11;

// Outputs.
export const GRADIENT = 17;
/** Up to three variances that carry the recursion on, the next day's first. */
export const FINAL_STATE = 28;
/** Up to six sums of the distribution. */
export const SUMS = 31;

/** The planes follow the slots. Each has a slot for every day. */
export const PLANES_BYTES = 2048;
export const RESIDUALS = 0;
export const VARIANCES = 1;
/** The slopes of the log-likelihood in each day's variance and residual. */
export const BY_VARIANCE = 2;
export const BY_RESIDUAL = 3;
/** Not by draw: the day's return, and the one before it. */
export const RETURNS = 4;
/** Not by draw: what a model has read off the data. More than four numbers a day run on into the scratch. */
export const COLUMNS = 5;
/** Four planes that a model may use as it likes. */
export const SCRATCH = 6;
export const PLANE_COUNT = 10;
