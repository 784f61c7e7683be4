import { normalQuantile } from './normal';
import { Random } from './random';
import { moments } from './statistics';
import { cholesky, solveLower } from './triangular';

const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59];

/**
 * Standard normal points, row by row, spread more evenly than random ones: a Halton sequence with its
 * digits permuted at random, in mirrored pairs. Enough of them are scaled to an exact identity covariance.
 */
export function evenNormals(size: number, count: number, seed: number): Float64Array {
  const random = new Random(seed, 'draws');
  const points = new Float64Array(count * size);
  for (let index = 0; index < size; index++) {
    const uniform = scrambledSequence(PRIMES[index], count / 2, random);
    for (let row = 0; row < count; row += 2) {
      const z = normalQuantile(uniform(row / 2));
      points[row * size + index] = z;
      if (row + 1 < count) points[(row + 1) * size + index] = -z;
    }
  }
  const factor = count >= 4 * size ? cholesky(moments(points, size).covariance, size) : null;
  if (factor)
    for (let at = 0; at < points.length; at += size) solveLower(factor, points.subarray(at, at + size));
  return points;
}

/** Mirrors an index's digits about the point, each place through a permutation of its own. */
function scrambledSequence(base: number, length: number, random: Random): (index: number) => number {
  const places = Array.from(
    { length: Math.max(1, Math.ceil(Math.log(length) / Math.log(base) - 1e-9)) },
    () =>
      Array.from({ length: base }, (_, digit) => ({ digit, rank: random.uniform() }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ digit }) => digit),
  );
  // Off the middle of its cell, so that a point's mirror image is not another point.
  const within = 0.25;
  return (index) => {
    let cell = 0;
    for (let place = 0, rest = index; place < places.length; place++, rest = Math.floor(rest / base)) {
      cell = cell * base + places[place][rest % base];
    }
    return (cell + within) / base ** places.length;
  };
}
