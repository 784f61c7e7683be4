import { residualProbabilities, RESIDUALS } from '../innovations/residual-grid';
import { innovationOf } from '../models/places';
import { evenNormals } from '../numerics/even-normals';
import { memoised } from '../numerics/memo';
import { weightedRows } from '../numerics/rows';
import { moments } from '../numerics/statistics';
import { bandOf } from './band';
import type { Ensemble } from './ensemble';
import { Paths } from './paths';
import type { Term } from './types';

const PATHS = 1024;
const TABLE_LENGTH = 4096;
const NODES = RESIDUALS.map((_, node) => node);

const levelErrorsFor = memoised((seed: number) => evenNormals(1, PATHS, seed));

/** Where the root mean square of the returns over each horizon will fall, from simulated paths. */
export function realisedRanges(ensemble: Ensemble, horizons: number[], seed: number): Term['realised'][] {
  if (horizons.length === 0) return [];
  const { layout, draws, count } = ensemble;
  const distribution = innovationOf(layout, moments(draws, layout.size).centre);
  const table = new Uint8Array(weightedRows(NODES, residualProbabilities(distribution), TABLE_LENGTH));
  const perDraw = Math.ceil(PATHS / count);
  const paths = new Paths(table, horizons[horizons.length - 1], seed);
  const squares = new Float64Array(horizons.length * PATHS);
  for (let first = 0; first < PATHS; first += perDraw) {
    paths.run(ensemble.recursion(first / perDraw), Math.min(perDraw, PATHS - first), (before) =>
      horizons.forEach((days, term) => squares.set(paths.meanSquares(days), term * PATHS + first + before)),
    );
  }
  const errors = levelErrorsFor(seed);
  return horizons.map((horizon, term) => {
    const spread = layout.variance.levelUncertainty?.(horizon) ?? 0;
    const { q05, q25, q50, q75, q95 } = bandOf(
      errors.map((z, path) => Math.sqrt(squares[term * PATHS + path] * Math.exp(spread * (z - spread / 2)))),
    );
    return { q05, q25, q50, q75, q95 };
  });
}
