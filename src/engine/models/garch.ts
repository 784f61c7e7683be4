import type { Parameter } from '../types';
import { linear, LINEAR_PARAMETERS } from './linear';
import { type Shapes, spendingChart } from './linear/chart';
import { lagsOf } from './linear/lags';
import type { VarianceModel } from './types';

const { omega, alpha, beta } = LINEAR_PARAMETERS;

const lagged = (first: Parameter, count: number): Parameter[] =>
  Array.from({ length: count }, (_, lag) => (lag === 0 ? first : { ...first, name: first.name + (lag + 1) }));

export const garch: VarianceModel = {
  ...linear,
  label: 'GARCH',
  help: 'The standard model: a large move raises the variance, which then fades at one speed.',
  parameters: [omega, alpha, beta],
  rivals: ['normal', 't', 'skewt', 'ged'],
  hasOrder: true,
  parametersOf: ({ order: [p, q] }) => [omega, ...lagged(alpha, p), ...lagged(beta, q)],

  /**
   * After the persistence and its share from news, each lag of the residual in turn takes a fraction of the
   * news that is left, and likewise each lag of the variance. The priors make a flat Dirichlet.
   */
  chart(places, sketch, meanUnit) {
    const { alpha, beta, p, q } = lagsOf(places);
    const fractions: Shapes[] = [
      [1, 1],
      ...(q ? [[p, q] as Shapes] : []),
      ...splitPriors(p),
      ...splitPriors(q),
    ];
    return {
      ...spendingChart(places, fractions, sketch, meanUnit),

      toParameters({ values, draws }, row) {
        const share = q ? values[row + 1] : 1;
        const splits = row + (q ? 2 : 1);
        split(values[row] * share, p, values, splits, draws, row + alpha);
        if (q) split(values[row] * (1 - share), q, values, splits + p - 1, draws, row + beta);
      },

      pullBack({ values, byDraw, byValue }, row) {
        const share = q ? values[row + 1] : 1;
        const splits = row + (q ? 2 : 1);
        const byNews = pullSplit(values[row] * share, p, values, splits, byDraw, row + alpha, byValue);
        byValue[row] = share * byNews;
        if (!q) return;
        const memory = values[row] * (1 - share);
        const byMemory = pullSplit(memory, q, values, splits + p - 1, byDraw, row + beta, byValue);
        byValue[row] += (1 - share) * byMemory;
        byValue[row + 1] = values[row] * (byNews - byMemory);
      },
    };
  },
};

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
