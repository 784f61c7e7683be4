import { shockProbabilities, SHOCKS } from '../innovations/shock-grid';
import { innovationOf } from '../models/places';
import { evenNormals } from '../numerics/even-normals';
import { memoised } from '../numerics/memo';
import { nextBits, Random } from '../numerics/random';
import { weightedRows } from '../numerics/rows';
import { moments } from '../numerics/statistics';
import { bandOf } from './band';
import type { Ensemble } from './ensemble';
import type { Term } from './types';

const PATHS = 1024;
const TABLE_BITS = 12;

const doubtsFor = memoised((seed: number) => evenNormals(1, PATHS, seed));

/** Where the root mean square of the returns over each horizon will fall, from simulated paths. */
export function realisedRanges(ensemble: Ensemble, horizons: number[], seed: number): Term['realised'][] {
  if (horizons.length === 0) return [];
  const { layout, draws, states, count } = ensemble;
  const law = innovationOf(layout, moments(draws, layout.size).centre);
  const shocks = weightedRows(SHOCKS, shockProbabilities(law), 2 ** TABLE_BITS);
  const squares = new Float64Array(horizons.length * PATHS);
  let bits = new Random(seed, 'paths').bits();
  for (let index = 0; index < count; index++) {
    const recursion = ensemble.recursion(index);
    for (let path = index; path < PATHS; path += count) {
      recursion.restore(states, index * layout.stateSize);
      for (let term = 0, day = 0, total = 0; term < horizons.length; term++) {
        for (const end = horizons[term]; day < end; day++) {
          bits = nextBits(bits);
          const value = recursion.advance(shocks[Math.imul(bits, 0x2c9277b5) >>> (32 - TABLE_BITS)]);
          total += value * value;
        }
        squares[term * PATHS + path] = total / day;
      }
    }
  }
  const doubts = doubtsFor(seed);
  return horizons.map((horizon, term) => {
    const doubt = layout.variance.levelDoubt?.(horizon) ?? 0;
    const { q05, q25, q50, q75, q95 } = bandOf(
      doubts.map((z, path) => Math.sqrt(squares[term * PATHS + path] * Math.exp(doubt * (z - doubt / 2)))),
    );
    return { q05, q25, q50, q75, q95 };
  });
}
