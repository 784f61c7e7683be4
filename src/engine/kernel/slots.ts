// The kernel's memory map, compiled both as TypeScript and as AssemblyScript.
// A slot holds one number for each of the four draws that run together.

export const LANES = 4;
export const SLOT_BYTES = 32;

// Inputs. The gradient with respect to each of the first twelve is left `GRADIENT` slots further on.
export const MU = 0;
export const OMEGA = 1;
export const GAMMA = 2;
/** Three slots each, by lag. */
export const ALPHA = 3;
export const BETA = 6;
/** Three slots: the first day's variance, and what earlier days carry to the second and the third. */
export const STATE = 9;
/** Up to six constants of the law. */
export const LAW = 12;

// Outputs.
export const GRADIENT = 18;
/** The state after the last return. */
export const FINAL_STATE = 30;
/** Up to six sums of the law. */
export const SUMS = 33;

/** Where the returns begin. Two slots a day follow them: the variance, and the slope in it. */
export const DATA_BYTES = 2048;
export const DAY_BYTES = 64;
