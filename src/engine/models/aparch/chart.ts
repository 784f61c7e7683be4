import type { Sketch } from '../../means/sketch';
import { type Shapes, spendingChart } from '../linear/chart';
import { innovationOf, meanSizeSlopes, type Places } from '../places';
import type { Chart } from '../types';
import { meanImpact, meanImpactSlopes } from './impact';
import { ALPHA, BETA, DELTA, GAMMA } from './slots';

export const POWERS: [number, number] = [0.5, 4];
const SPAN = POWERS[1] - POWERS[0];
/** At γ = ±1 half the days have no impact, and its logarithm is needed. */
const WIDEST_GAMMA = 1 - 1e-9;
const FRACTIONS: Shapes[] = [
  [1, 1],
  [1, 1],
  [1, 1],
  [2, 5],
];

/** The axes are the persistence ακ + β, its share from news, γ and δ as shares of their ranges, and ω as a variance. */
export function aparchChart(places: Places, sketch: Sketch, meanUnit: number): Chart {
  const { axes, ...chart } = spendingChart(places, FRACTIONS, sketch, meanUnit);
  const floor = axes[4].direct?.floor ?? 0;
  const logUnit = Math.log(meanUnit);
  return {
    ...chart,
    axes: axes.map(({ range, prior }) => ({ range, prior })),

    toParameters({ values, draws }, row) {
      const at = row + places.omega;
      const gamma = (draws[at + GAMMA] = WIDEST_GAMMA * (2 * values[row + 2] - 1));
      const delta = (draws[at + DELTA] = POWERS[0] + SPAN * values[row + 3]);
      const impact = meanImpact(gamma, delta, innovationOf(places, draws, row).meanSize());
      draws[at] = (floor + values[row + 4]) * Math.exp((delta - 2) * logUnit);
      draws[at + ALPHA] = (values[row] * values[row + 1]) / impact;
      draws[at + BETA] = values[row] * (1 - values[row + 1]);
    },

    pullBack({ values, draws, byDraw, byValue }, row) {
      const at = row + places.omega;
      const [gamma, delta] = [draws[at + GAMMA], draws[at + DELTA]];
      const meanSize = innovationOf(places, draws, row).meanSize();
      const { byGamma, byDelta, bySize } = meanImpactSlopes(gamma, delta, meanSize);
      const byNews = byDraw[at + ALPHA] / meanImpact(gamma, delta, meanSize);
      const byLogImpact = -byDraw[at + ALPHA] * draws[at + ALPHA];
      byValue[row] = values[row + 1] * byNews + (1 - values[row + 1]) * byDraw[at + BETA];
      byValue[row + 1] = values[row] * (byNews - byDraw[at + BETA]);
      byValue[row + 2] = 2 * WIDEST_GAMMA * (byDraw[at + GAMMA] + byLogImpact * byGamma);
      byValue[row + 3] =
        SPAN * (byDraw[at + DELTA] + byLogImpact * byDelta + byDraw[at] * draws[at] * logUnit);
      byValue[row + 4] = byDraw[at] * Math.exp((delta - 2) * logUnit);
      meanSizeSlopes(places, draws, row).forEach((slope, index) => {
        byDraw[row + places.shape + index] += byLogImpact * bySize * slope;
      });
    },
  };
}
