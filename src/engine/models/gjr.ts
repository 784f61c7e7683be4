import type { VarianceModel } from './types';

/** GJR(1,1). The fractions are the persistence, its share from news, and the share of that from falls. */
export const gjr: VarianceModel = {
  fractionPriors: () => Array.from({ length: 3 }, () => [1, 1]),

  toWeights(layout, fractions, draws, row) {
    const news = fractions[row] * fractions[row + 1];
    const down = fractions[row + 2];
    draws[row + layout.alpha] = 2 * news * (1 - down);
    draws[row + layout.gamma] = 2 * news * (2 * down - 1);
    draws[row + layout.beta] = fractions[row] * (1 - fractions[row + 1]);
  },

  pullBack(layout, fractions, byDraw, out, row) {
    const persistence = fractions[row];
    const share = fractions[row + 1];
    const down = fractions[row + 2];
    const byAlpha = byDraw[row + layout.alpha];
    const byGamma = byDraw[row + layout.gamma];
    const byBeta = byDraw[row + layout.beta];
    const byNews = 2 * (1 - down) * byAlpha + 2 * (2 * down - 1) * byGamma;
    out[row] = share * byNews + (1 - share) * byBeta;
    out[row + 1] = persistence * (byNews - byBeta);
    out[row + 2] = persistence * share * (4 * byGamma - 2 * byAlpha);
  },
};
