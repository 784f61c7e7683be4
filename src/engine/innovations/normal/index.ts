import { LOG_ROOT_TWO_PI, normalCdf, normalLogDensity } from '../../numerics/normal';
import type { KernelDistribution } from '../../kernel/types';
import type { Innovation } from '../types';

export const standardNormal: Innovation = {
  logDensity: normalLogDensity,
  score: (z) => -z,
  cdf: normalCdf,
  downsideShare: () => 0.5,
  meanSize: () => Math.sqrt(2 / Math.PI),
  sample: (random) => random.normal(),
};

export const normal: KernelDistribution = {
  label: 'normal',
  help: 'The bell curve. Real returns have heavier tails, so it understates large losses.',
  parameters: [],
  create: () => standardNormal,
  piece: {
    pass: 'normalPass',
    prepare: () => undefined,
    logLikelihood: (at, days) => -days * LOG_ROOT_TWO_PI - 0.5 * (at.sum(0) + at.sum(1)),
    differentiate: () => undefined,
  },
};
