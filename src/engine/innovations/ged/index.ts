import { logNormalPrior } from '../../numerics/priors';
import type { KernelDistribution } from '../../kernel/types';
import { Ged } from './density';

const prior = logNormalPrior(0, 0.75);

export const ged: KernelDistribution = {
  label: 'GED',
  help: 'The generalised error distribution: a sharper peak than the normal, and tails between its and the t’s.',
  parameters: [
    {
      name: 'nu',
      symbol: 'ν',
      help: 'The shape. 2 is the normal distribution, and less has heavier tails; 1 is the Laplace distribution.',
      // Below this the peak is so sharp that a few unchanged prices decide the fit.
      range: [0.5, Infinity],
      priors: { weak: prior, paper: prior },
      start: 1.4,
      ceiling: 20,
    },
  ],
  create: (draws, at) => new Ged(draws[at]),
  piece: {
    pass: 'gedPass',
    prepare(at) {
      const { lambda, constant } = new Ged(at.shape(0));
      at.setConstant(0, at.shape(0) / 2);
      at.setConstant(1, 1 / (lambda * lambda));
      at.setConstant(2, constant);
    },
    logLikelihood: (at, days) => days * at.constant(2) - 0.5 * (at.sum(0) + at.sum(1)),
    differentiate(at, days) {
      const { logLambda, constant } = new Ged(at.shape(0)).slopesInNu();
      at.addShapeSlope(0, days * constant - 0.25 * at.sum(2) + at.constant(0) * logLambda * at.sum(1));
    },
  },
};
