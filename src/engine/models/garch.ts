import type { VarianceModel } from './types';

/**
 * GARCH(p,q). After the persistence and its share from news, each lag of the shock in turn takes a
 * fraction of the news that is left, and likewise each lag of the variance. The priors make a flat Dirichlet.
 */
export const garch: VarianceModel = {
  fractionPriors: ({ p, q }) => [
    [1, 1],
    ...(q ? [[p, q] as Shapes] : []),
    ...splitPriors(p),
    ...splitPriors(q),
  ],

  toWeights({ alpha, beta, p, q }, fractions, draws, row) {
    const share = q ? fractions[row + 1] : 1;
    const splits = row + (q ? 2 : 1);
    split(fractions[row] * share, p, fractions, splits, draws, row + alpha);
    if (q) split(fractions[row] * (1 - share), q, fractions, splits + p - 1, draws, row + beta);
  },

  pullBack({ alpha, beta, p, q }, fractions, byDraw, out, row) {
    const share = q ? fractions[row + 1] : 1;
    const splits = row + (q ? 2 : 1);
    const byNews = pullSplit(fractions[row] * share, p, fractions, splits, byDraw, row + alpha, out);
    out[row] = share * byNews;
    if (!q) return;
    const byMemory = pullSplit(
      fractions[row] * (1 - share),
      q,
      fractions,
      splits + p - 1,
      byDraw,
      row + beta,
      out,
    );
    out[row] += (1 - share) * byMemory;
    out[row + 1] = fractions[row] * (byNews - byMemory);
  },
};

type Shapes = [number, number];

function splitPriors(lags: number): Shapes[] {
  return Array.from({ length: lags - 1 }, (_, lag) => [1, lags - 1 - lag]);
}

function split(
  total: number,
  lags: number,
  fractions: Float64Array,
  from: number,
  draws: Float64Array,
  to: number,
): void {
  let left = total;
  for (let lag = 0; lag < lags - 1; lag++) {
    draws[to + lag] = left * fractions[from + lag];
    left *= 1 - fractions[from + lag];
  }
  draws[to + lags - 1] = left;
}

/** Writes the slopes in a split's fractions, and returns the slope in its total. */
function pullSplit(
  total: number,
  lags: number,
  fractions: Float64Array,
  from: number,
  byDraw: Float64Array,
  to: number,
  out: Float64Array,
): number {
  let byLeft = byDraw[to + lags - 1];
  for (let lag = lags - 2; lag >= 0; lag--) {
    let left = total;
    for (let earlier = 0; earlier < lag; earlier++) left *= 1 - fractions[from + earlier];
    const gain = byDraw[to + lag] - byLeft;
    out[from + lag] = left * gain;
    byLeft += fractions[from + lag] * gain;
  }
  return byLeft;
}
