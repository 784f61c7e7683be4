import type { Coordinates } from '../inference/coordinates';
import { VARIANCE_MODELS } from '../models';
import { gridFor, kernelDensity } from '../numerics/density';
import { Random } from '../numerics/random';
import { column } from '../numerics/statistics';

const DRAWS = 32_768;

/** Each parameter's prior density. A lag weight's has no simple form, and is estimated from draws. */
export function priorDensities(coordinates: Coordinates): ((value: number) => number)[] {
  const { layout } = coordinates;
  const model = VARIANCE_MODELS[layout.model.variance];
  const random = new Random(0, 'draws');
  const fractions = new Float64Array(DRAWS * layout.size);
  model.fractionPriors(layout).forEach(([a, b], index) => {
    // The a-th smallest of a + b − 1 uniforms has the beta law.
    const uniforms = new Float64Array(a + b - 1);
    for (let at = index; at < fractions.length; at += layout.size) {
      for (let k = 0; k < uniforms.length; k++) uniforms[k] = random.uniform();
      fractions[at] = uniforms.sort()[a - 1];
    }
  });
  const draws = new Float64Array(fractions.length);
  for (let row = 0; row < draws.length; row += layout.size) model.toWeights(layout, fractions, draws, row);
  return layout.names.map(
    (_, slot) => coordinates.priorDensity(slot) ?? smooth(column(draws, layout.size, slot).sort()),
  );
}

function smooth(sorted: Float64Array): (value: number) => number {
  const grid = gridFor(sorted);
  const densities = kernelDensity(sorted, grid);
  return (value) => {
    const position = Math.min(Math.max((value - grid[0]) / (grid[1] - grid[0]), 0), grid.length - 1);
    const below = densities[Math.floor(position)];
    return below + (position % 1) * (densities[Math.ceil(position)] - below);
  };
}
