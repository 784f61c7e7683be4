import { LOG_ROOT_TWO_PI, normalCdf } from '../numerics/normal';
import type { Innovation, Law } from './types';

const standardNormal: Innovation = {
  logDensity: (z) => -LOG_ROOT_TWO_PI - 0.5 * z * z,
  score: (z) => -z,
  cdf: normalCdf,
  downsideShare: () => 0.5,
  sample: (random) => random.normal(),
};

export const normal: Law = { shapeNames: [], shapeFloors: [], shapeStarts: [], create: () => standardNormal };
