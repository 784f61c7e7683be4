import { normalQuantile } from './normal';
import { Random } from './random';
import { moments } from './statistics';
import { cholesky, solveLower } from './triangular';

const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/**
 * Standard normal points, row by row, spread more evenly than random ones: a randomly shifted Halton
 * sequence in mirrored pairs. Enough of them are then scaled to an exact identity covariance.
 */
export function evenNormals(size: number, count: number, seed: number): Float64Array {
  const random = new Random(seed, 'draws');
  const points = new Float64Array(count * size);
  for (let index = 0; index < size; index++) {
    const shift = random.uniform();
    for (let row = 0; row < count; row += 2) {
      const z = normalQuantile((radicalInverse(row / 2, PRIMES[index]) + shift) % 1 || 0.5);
      points[row * size + index] = z;
      if (row + 1 < count) points[(row + 1) * size + index] = -z;
    }
  }
  const factor = count >= 4 * size ? cholesky(moments(points, size).covariance, size) : null;
  if (factor)
    for (let at = 0; at < points.length; at += size) solveLower(factor, points.subarray(at, at + size));
  return points;
}

/** Mirrors the digits of `index` about the point. Multiplying them breaks up the stripes of large bases. */
function radicalInverse(index: number, base: number): number {
  const multiplier = Math.round(0.382 * base);
  let value = 0;
  for (let rest = index, place = 1 / base; rest > 0; rest = Math.floor(rest / base), place /= base) {
    value += (((rest % base) * multiplier) % base) * place;
  }
  return value;
}
