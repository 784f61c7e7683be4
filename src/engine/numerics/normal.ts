import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';

export const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

export function normalLogDensity(z: number): number {
  return -LOG_ROOT_TWO_PI - 0.5 * z * z;
}

export function normalCdf(z: number): number {
  return 0.5 * erfc(-z * Math.SQRT1_2);
}

export function normalQuantile(probability: number): number {
  return -Math.SQRT2 * erfcinv(2 * probability);
}
