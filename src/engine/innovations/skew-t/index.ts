import { inverseGammaPrior, logNormalPrior } from '../../numerics/priors';
import { slopeInNu, studentT, sumOfKernels } from '../student-t';
import type { KernelDistribution } from '../../kernel/types';
import { SkewMoments, SkewT } from './density';

/** Of the draw in each lane, from `prepare` until the lane is loaded again. */
const prepared: SkewMoments[] = [];

export const skewT: KernelDistribution = {
  label: 'skew-t',
  help: 'Heavy tails, of which one may be the longer.',
  parameters: [
    ...studentT.parameters,
    {
      name: 'xi',
      symbol: 'ξ',
      help: 'The skew. Below 1, large falls are more common than large rises.',
      range: [0, Infinity],
      priors: { weak: logNormalPrior(0, 0.5), paper: inverseGammaPrior },
      start: 1,
    },
  ],
  create: (draws, at) => new SkewT(draws[at], draws[at + 1]),
  // Its pass is a case of the Student t's.
  piece: {
    pass: 'skewPass',
    prepare(at) {
      const nu = at.shape(0);
      const xi = at.shape(1);
      const { spread, shift } = (prepared[at.lane] = new SkewMoments(nu, xi));
      at.setConstant(0, nu / 2);
      at.setConstant(1, 1 / (xi * xi * (nu - 2)));
      at.setConstant(2, (xi * xi - 1 / (xi * xi)) / (nu - 2));
      at.setConstant(3, spread);
      at.setConstant(4, shift);
    },
    logLikelihood: (at, days) =>
      days * (prepared[at.lane].logConstant + prepared[at.lane].logScale) + sumOfKernels(at),
    differentiate(at, days) {
      const nu = at.shape(0);
      const xi = at.shape(1);
      const moments = prepared[at.lane];
      const slopes = moments.slopes();
      const bySpread = days / moments.spread - (nu + 1) * at.sum(2);
      const byShift = -(nu + 1) * at.sum(3);
      const squares = moments.spread * at.sum(2) + moments.shift * at.sum(3);
      const byNu = slopeInNu(at, days, squares);
      const byXi = days * slopes.normaliserByXi + ((nu + 1) * at.sum(4)) / xi;
      at.addShapeSlope(0, byNu + bySpread * slopes.spreadByNu + byShift * slopes.shiftByNu);
      at.addShapeSlope(1, byXi + bySpread * slopes.spreadByXi + byShift * slopes.shiftByXi);
    },
  },
};
