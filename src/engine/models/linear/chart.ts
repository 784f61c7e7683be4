import type { Sketch } from '../../means/sketch';
import { betaPrior, inverseGammaPrior, logNormalPrior } from '../../numerics/priors';
import type { Places } from '../places';
import type { Axis, Chart } from '../types';

/** The two shapes of a fraction's beta prior. */
export type Shapes = [number, number];

/** Persistence and its share from news: slow and fast memories, with weak and strong news. */
const STARTS = [
  [0.99, 0.05],
  [0.97, 0.1],
  [0.99, 0.15],
  [0.93, 0.2],
  [0.8, 0.25],
  [0.8, 0.05],
  [0.6, 0.6],
  [0.3, 0.3],
];

/** As a share of the mean square. Over a long run of zeros the likelihood grows without end as ω falls. */
const OMEGA_FLOOR = 1e-10;

/**
 * Fractions and then ω. The first fraction is the persistence and, with lags of the variance, the second
 * is its share from news. Every start has the data's variance as its long-run level.
 */
export function spendingChart(
  { model, omega }: Places,
  fractions: Shapes[],
  sketch: Sketch,
  meanUnit: number,
): Pick<Chart, 'axes' | 'hasRidge' | 'starts'> {
  const hasRidge = model.order[1] > 0;
  const scale = model.mean === 'ar1' ? sketch.residualSquare : sketch.meanSquare;
  const level: Axis = {
    range: 'positive',
    prior: model.prior === 'paper' ? inverseGammaPrior : logNormalPrior(Math.log(scale) - 3.5, 2),
    direct: { slot: omega, floor: OMEGA_FLOOR * meanUnit ** 2 },
  };
  return {
    axes: [...fractions.map((shapes): Axis => ({ range: 'fraction', prior: betaPrior(shapes) })), level],
    hasRidge,
    starts: () =>
      STARTS.map((start) => [
        ...fractions.map(([a, b], index) => (index < (hasRidge ? 2 : 1) ? start[index] : a / (a + b))),
        sketch.residualSquare * (1 - start[0]),
      ]),
  };
}
