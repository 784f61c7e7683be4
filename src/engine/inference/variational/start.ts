import { FitError } from '../../errors';
import { factorOfInverse } from '../../numerics/triangular';
import type { Coordinates } from '../coordinates';
import { climb, type Peak, rankedStarts } from '../mode';
import type { Target } from '../target';
import { Flow } from './flow';

/** No prior here is wider than this in θ, so a flat spot at the mode does not widen the start beyond it. */
const WIDEST = 1;
const GRID = 2 ** 10;

/** A Gaussian at the posterior mode, with the curvature there. */
export function laplaceStart(target: Target, coordinates: Coordinates, diagonal: boolean): Flow {
  const peak = climb(target, rankedStarts(target, coordinates)[0], 0.01, 40);
  const scale = peak && (diagonal ? conditionalScales(peak) : factorOfInverse(peak.curvature, target.size));
  if (!peak || !scale) {
    throw new FitError(
      'no-start',
      'The likelihood cannot be computed for these returns. Check the data for values that are far out of scale.',
    );
  }
  const { size } = target;
  for (let column = 0; column < size; column++) {
    const shrink = Math.min(1, WIDEST / scale[column * size + column]);
    for (let row = column; row < size; row++) scale[row * size + column] *= shrink;
  }
  return new Flow(peak.theta, scale);
}

/**
 * The start for an ascent in single precision. That would magnify the last digits of a start, which differ where the
 * same returns come in another unit or were summed in another order. On a grid they give the very same ascent.
 */
export function onGrid({ location, scale, shape }: Flow): Flow {
  const rounded = (value: number): number => Math.round(value * GRID) / GRID;
  return new Flow(location.map(rounded), scale.map(rounded), shape.map(rounded));
}

/** Each coordinate's spread with the others held still, which is what a diagonal family finds. */
function conditionalScales({ theta, curvature }: Peak): Float64Array {
  const size = theta.length;
  const scale = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    scale[row * size + row] = 1 / Math.hypot(...curvature.subarray(row * size, (row + 1) * size));
  }
  return scale;
}
