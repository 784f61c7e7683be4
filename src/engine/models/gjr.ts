import { linear, LINEAR_PARAMETERS } from './linear';
import { type Shapes, spendingChart } from './linear/chart';
import type { Rows, VarianceModel } from './types';

const { omega, alpha, gamma, beta } = LINEAR_PARAMETERS;
const UNIFORM: Shapes = [1, 1];

export const gjr: VarianceModel = {
  ...linear,
  label: 'GJR',
  help: 'GARCH in which a fall raises the variance more than a rise, as it does for stocks.',
  parameters: [omega, { ...alpha, range: [0, 2] }, gamma, beta],
  rivals: ['normal', 't', 'skewt'],
  chart: (places, sketch, meanUnit) => ({
    ...spendingChart(places, [UNIFORM, UNIFORM, UNIFORM], sketch, meanUnit),
    toParameters: (rows, row) => toGjrWeights(rows, row, row + places.omega + 1),
    pullBack: (rows, row) => pullGjrWeights(rows, row, row + places.omega + 1),
  }),
};

/** Writes α, γ and β from `alpha` on, given the persistence, its share from news, and the share of that from falls. */
export function toGjrWeights(
  { values, draws }: Rows,
  row: number,
  alpha: number,
  persistence = values[row],
): void {
  const news = persistence * values[row + 1];
  const down = values[row + 2];
  draws[alpha] = 2 * news * (1 - down);
  draws[alpha + 1] = 2 * news * (2 * down - 1);
  draws[alpha + 2] = persistence * (1 - values[row + 1]);
}

export function pullGjrWeights(
  { values, byDraw, byValue }: Rows,
  row: number,
  alpha: number,
  persistence = values[row],
): void {
  const share = values[row + 1];
  const down = values[row + 2];
  const byAlpha = byDraw[alpha];
  const byGamma = byDraw[alpha + 1];
  const byBeta = byDraw[alpha + 2];
  const byNews = 2 * (1 - down) * byAlpha + 2 * (2 * down - 1) * byGamma;
  byValue[row] = share * byNews + (1 - share) * byBeta;
  byValue[row + 1] = persistence * (byNews - byBeta);
  byValue[row + 2] = persistence * share * (4 * byGamma - 2 * byAlpha);
}
