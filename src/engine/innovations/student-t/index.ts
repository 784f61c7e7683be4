import type { Lane } from '../../kernel/lane';
import { gammaPrior } from '../../numerics/priors';
import type { KernelDistribution } from '../../kernel/types';
import { logConstant, logConstantSlope, StudentT } from './density';

export const studentT: KernelDistribution = {
  label: 'Student t',
  help: 'Heavy tails, alike on both sides.',
  parameters: [
    {
      name: 'nu',
      symbol: 'ν',
      help: 'The degrees of freedom. Near 4 the tails are very heavy, and above 30 they are nearly normal.',
      range: [2, Infinity],
      priors: { weak: gammaPrior(2, 0.1), paper: gammaPrior(1, 1) },
      start: 7,
      ceiling: 200,
    },
  ],
  create: (draws, at) => new StudentT(draws[at]),
  piece: {
    pass: 'studentPass',
    prepare(at) {
      at.setConstant(0, at.shape(0) / 2);
      at.setConstant(1, 1 / (at.shape(0) - 2));
    },
    logLikelihood: (at, days) => days * logConstant(at.shape(0)) + sumOfKernels(at),
    differentiate: (at, days) => at.addShapeSlope(0, slopeInNu(at, days, at.sum(2))),
  },
};

/** The log-likelihood without its constant. */
export function sumOfKernels(at: Lane): number {
  const nu = at.shape(0);
  return -0.5 * (at.sum(0) + (nu + 1) * at.sum(1));
}

/** `squares` is the sum of k u² / n. */
export function slopeInNu(at: Lane, days: number, squares: number): number {
  const nu = at.shape(0);
  return days * logConstantSlope(nu) + 0.5 * ((squares * (nu + 1)) / (nu - 2) - at.sum(1));
}
