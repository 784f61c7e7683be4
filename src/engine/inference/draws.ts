import { setting } from '../findings/words';
import { layoutOf } from '../models/layout';
import { evenNormals } from '../numerics/even-normals';
import { memoised } from '../numerics/memo';
import { evenRows } from '../numerics/rows';
import { column, mean } from '../numerics/statistics';
import { observationsOf } from '../observations';
import { requireWhole } from '../options';
import type { Posterior, ReturnSeries } from '../types';
import { asymptoticDraws } from './mle';
import { coordinatesOf, createProblem } from './problem';
import { moreDraws } from './sampling/exact';
import { Flow } from './variational/flow';

const MOST_DRAWS = 2_000_000;
const CHUNK = 4096;
const SUMMARY_DRAWS = 1024;
const SUMMARY_DRAWS_IF_GAUSSIAN = 256;

const evenPoints = memoised(evenNormals);

/**
 * Draws that stand for the posterior in a summary, row by row: `count` evenly spread ones, or all that a
 * sampling method kept, since a few of those would be noisy.
 */
export function representativeDraws(posterior: Posterior, count: number): Float64Array {
  if (posterior.sample) return new Float64Array(posterior.sample);
  if (posterior.method.method === 'mle') return asymptoticDraws(layoutOf(posterior.model), posterior, count);
  const flow = Flow.of(posterior.approximation);
  const { thetas } = flow.push(evenPoints(flow.size, count, posterior.method.seed));
  return coordinatesOf(posterior).toDraws(thetas, count, new Float64Array(thetas.length));
}

export const isNearlyGaussian = ({ model }: Posterior): boolean =>
  Boolean(layoutOf(model).variance.isNearlyGaussian);

/** One row of standard normals for each draw, as even beside those draws as among themselves. Null for a model with an exact state. */
export function stateErrorsOf({ model, method }: Posterior, count: number): Float64Array[] | null {
  const { size, variance } = layoutOf(model);
  return variance.stateErrors ? lastColumns(size, variance.stateErrors, count, method.seed) : null;
}

const lastColumns = memoised((before: number, size: number, count: number, seed: number) => {
  const width = before + size;
  const points = evenNormals(width, count, seed);
  return Array.from({ length: count }, (_, row) => points.subarray(row * width + before, (row + 1) * width));
});

let latest: { source: object; seed: number; draws: Float64Array } | undefined;

/** The draws behind the estimates. The latest are kept, since one summary asks for them many times. */
export function summaryDraws(posterior: Posterior): Float64Array {
  const source = posterior.sample ?? posterior.approximation;
  const { seed } = posterior.method;
  if (latest?.source !== source || latest.seed !== seed)
    latest = {
      source,
      seed,
      draws: representativeDraws(
        posterior,
        isNearlyGaussian(posterior) ? SUMMARY_DRAWS_IF_GAUSSIAN : SUMMARY_DRAWS,
      ),
    };
  return latest.draws;
}

/** The posterior mean, or the maximum-likelihood value. */
export function estimateOf(posterior: Posterior): Float64Array {
  const { location } = posterior.approximation;
  if (posterior.method.method === 'mle') return new Float64Array(location);
  const draws = summaryDraws(posterior);
  return Float64Array.from(location, (_, index) => mean(column(draws, location.length, index)));
}

/** Equally weighted draws, row by row. A sampling method runs again for more than it kept. */
export function drawParameters(
  posterior: Posterior,
  series: ReturnSeries,
  count: number,
): { names: string[]; values: Float64Array } {
  requireWhole(setting('nDraws'), count, 1, MOST_DRAWS);
  const layout = layoutOf(posterior.model);
  const { names, size } = layout;
  if (posterior.method.method === 'mle') return { names, values: asymptoticDraws(layout, posterior, count) };
  if (!posterior.sample) return { names, values: variationalDraws(posterior, count) };
  if (count * size <= posterior.sample.length)
    return { names, values: evenRows(posterior.sample, size, count) };
  const problem = createProblem(
    posterior,
    observationsOf(series, posterior.count),
    posterior.approximation.meanUnit,
  );
  return { names, values: evenRows(moreDraws(problem, posterior, count), size, count) };
}

function variationalDraws(posterior: Posterior, count: number): Float64Array {
  const flow = Flow.of(posterior.approximation);
  const coordinates = coordinatesOf(posterior);
  const values = evenNormals(flow.size, count, posterior.method.seed);
  for (let at = 0; at < values.length; at += CHUNK * flow.size) {
    const chunk = values.subarray(at, at + CHUNK * flow.size);
    coordinates.toDraws(flow.push(chunk).thetas, chunk.length / flow.size, chunk);
  }
  return values;
}
