import type { Innovation, Distribution } from '../innovations/types';
import type { ModelSpec, Parameter } from '../types';

/** Where each parameter lies in a draw: the mean's, the variance's and then the distribution's. */
export interface Places {
  model: ModelSpec;
  distribution: Distribution;
  parameters: Parameter[];
  names: string[];
  size: number;
  /** At −1 where the mean lacks it. */
  mu: number;
  ar1: number;
  /** The first of the variance's parameters, and of the distribution's. */
  omega: number;
  shape: number;
}

/** The distribution of the draw that begins at `row`. */
export function innovationOf({ distribution, shape }: Places, draws: Float64Array, row = 0): Innovation {
  return distribution.create(draws, row + shape);
}

const STEP = 1e-5;

/** The slope of E|z| in each parameter of a draw's distribution, by central differences. */
export function meanSizeSlopes({ distribution, shape }: Places, draws: Float64Array, row = 0): number[] {
  const own = draws.slice(row + shape, row + shape + distribution.parameters.length);
  return distribution.parameters.map(({ range: [floor] }, index) => {
    const centre = own[index];
    const step = STEP * (centre - floor);
    const [below, above] = [-step, step].map((move) => {
      own[index] = centre + move;
      return distribution.create(own, 0).meanSize();
    });
    own[index] = centre;
    return (above - below) / (2 * step);
  });
}
