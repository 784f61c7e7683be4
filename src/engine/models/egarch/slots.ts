/** ω − α E|z|, and then the other parameters in their order. */
export const CONSTANT = 0;
export const ALPHA = 1;
export const GAMMA = 2;
export const BETA = 3;

/** A residual enters the step as at most this many standard deviations, so that no day can make it overflow. */
export const LARGEST_RESIDUAL = 25;
