// The order of the parameters, in a draw and in the kernel.
export const OMEGA = 0;
export const ALPHA = 1;
export const GAMMA = 2;
export const BETA = 3;
export const RHO = 4;
export const PHI = 5;
