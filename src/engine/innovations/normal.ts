import { normalCdf, normalLogDensity } from '../numerics/normal';
import type { Innovation, Law } from './types';

const standardNormal: Innovation = {
  logDensity: normalLogDensity,
  score: (z) => -z,
  cdf: normalCdf,
  downsideShare: () => 0.5,
  sample: (random) => random.normal(),
};

export const normal: Law = { shapeNames: [], shapeFloors: [], shapeStarts: [], create: () => standardNormal };
