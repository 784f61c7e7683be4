// The order of the parameters in the kernel. α and β have three places each, by lag.
export const OMEGA = 0;
export const GAMMA = 1;
export const ALPHA = 2;
export const BETA = 5;
