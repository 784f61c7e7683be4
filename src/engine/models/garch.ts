import type { VarianceModel } from './types';

/** GARCH(p,q). Each lag in turn takes a fraction of the persistence that is left: a flat Dirichlet. */
export const garch: VarianceModel = {
  fractionPriors: ({ p, q }) => Array.from({ length: p + q }, (_, index) => (index ? p + q - index : 1)),

  startFractions({ p, q }, persistence, newsShare) {
    const news = q ? newsShare : 1;
    const shares = [...Array<number>(p).fill(news / p), ...Array<number>(q).fill((1 - news) / q)];
    let left = 1;
    const fractions = shares.slice(0, -1).map((share) => {
      left -= share;
      return share / (left + share);
    });
    return [persistence, ...fractions];
  },

  toWeights({ alpha, p, q }, fractions, draws, row) {
    let left = fractions[row];
    for (let lag = 0; lag < p + q - 1; lag++) {
      draws[row + alpha + lag] = left * fractions[row + 1 + lag];
      left *= 1 - fractions[row + 1 + lag];
    }
    draws[row + alpha + p + q - 1] = left;
  },

  pullBack({ alpha, p, q }, fractions, byDraw, out, row) {
    let byLeft = byDraw[row + alpha + p + q - 1];
    for (let lag = p + q - 2; lag >= 0; lag--) {
      let left = fractions[row];
      for (let earlier = 0; earlier < lag; earlier++) left *= 1 - fractions[row + 1 + earlier];
      const gain = byDraw[row + alpha + lag] - byLeft;
      out[row + 1 + lag] = left * gain;
      byLeft += fractions[row + 1 + lag] * gain;
    }
    out[row] = byLeft;
  },
};
