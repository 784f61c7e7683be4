// The SIMD kernel against its plain twin: the log-likelihood and gradient of a batch of draws.
import { fitPosterior, modelLabel } from '../src/engine';
import { DISTRIBUTION_NAMES } from '../src/engine/catalogue';
import { evenRows } from '../src/engine/numerics/rows';
import { representativeDraws } from '../src/engine/inference/draws';
import { createLikelihood } from '../src/engine/kernel';
import { PlainLikelihood } from '../src/engine/kernel/plain';
import type { Likelihood } from '../src/engine/kernel/types';
import { layoutOf } from '../src/engine/models/layout';
import type { FitOptions } from '../src/engine/types';
import { paperWindow } from './reproduce/scoring';
import { figure, printTable } from './table';
import { judged, medianMs } from './timing';

const DRAWS = 44;
const MODELS: FitOptions[] = [
  {},
  { variance: 'gjr', mean: 'constant' },
  { order: [3, 0] },
  { order: [3, 3] },
  { variance: 'auto' },
  { variance: 'component' },
  { variance: 'egarch' },
  { variance: 'aparch' },
];
const series = paperWindow();
const returns = Float64Array.from(series.values);

const rows = MODELS.flatMap((options) =>
  DISTRIBUTION_NAMES.map((dist) => {
    const posterior = fitPosterior(series, { ...options, dist });
    const layout = layoutOf(posterior.model);
    const draws = evenRows(representativeDraws(posterior, DRAWS), layout.size, DRAWS);
    const values = new Float64Array(DRAWS);
    const gradients = new Float64Array(draws.length);
    const nanoseconds = (likelihood: Likelihood): number =>
      (1e6 * medianMs(() => likelihood.evaluate(draws, DRAWS, values, gradients), 300)) /
      (DRAWS * returns.length);
    const simd = nanoseconds(createLikelihood(layout, { returns }));
    const plain = nanoseconds(new PlainLikelihood(layout, { returns }, 0));
    return [modelLabel(posterior.model), figure(simd), figure(plain), ...judged(plain / simd, 'at least', 4)];
  }),
);
printTable(
  'Kernel, in ns an observation and draw',
  ['Model', 'SIMD', 'Twin', 'Ratio', 'Target', 'Result'],
  rows,
);
