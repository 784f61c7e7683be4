import { marginOf } from '../../forecast/margin';
import type { Innovation } from '../../innovations/types';
import type { Posterior, ReturnSeries } from '../../types';

/** One series' forecasts in its own unit: of each return given those before it, and last of the next. */
export interface Filtered {
  means: Float64Array;
  volatilities: Float64Array;
  /** The distribution of the standardised residuals, where there is a fit. */
  distribution?: Innovation;
  /** The expected variance on each of so many days to come. */
  expected: (days: number) => ArrayLike<number>;
}

const DECAY = 0.97;
/** The share of the whole past's variance, so that a flat month does not read as no risk. */
const ANCHOR = 0.2;

/** Of the first `count` returns. Without a posterior, it learns from the first `known` of them. */
export function filter(
  series: ReturnSeries,
  posterior: Posterior | null,
  count: number,
  known = count,
): Filtered {
  return posterior ? marginOf(posterior, series, count) : weightedAverage(series.values, count, known);
}

function weightedAverage(values: number[], count: number, known: number): Filtered {
  let level = 0;
  for (let at = 0; at < known; at++) level += values[at] * values[at];
  level /= known || 1;
  const volatilities = new Float64Array(count + 1);
  // Dividing by the sum of the weights lets it start from no known day at all.
  for (let at = 0, weight = Math.min(1, known), recent = level; at <= count; at++) {
    volatilities[at] = Math.sqrt(ANCHOR * level + ((1 - ANCHOR) * recent) / (weight || 1));
    if (at === count) break;
    const square = values[at] * values[at];
    recent = DECAY * recent + (1 - DECAY) * square;
    weight = DECAY * weight + (1 - DECAY);
    if (at >= known) level += (square - level) / (at + 1);
  }
  const expected = (days: number): Float64Array => new Float64Array(days).fill(volatilities[count] ** 2);
  return { means: new Float64Array(count + 1), volatilities, expected };
}
