import { estimateOf, representativeDraws, stateErrorsOf } from '../inference/draws';
import { layoutOf, recursionOf } from '../models/layout';
import type { Recursion } from '../models/recursion';
import { evenRows } from '../numerics/rows';
import { observationsOf } from '../observations';
import { returnsOf } from '../series';
import type { Posterior, ReturnSeries } from '../types';
import { centredOn, DrawOrder } from './band';
import { Ensemble } from './ensemble';
import type { Band, VolatilityHistory } from './types';

const DRAWS = 256;
const DRAWS_OF_MEAN = 32;
/** A recursion that begins on fewer returns than this takes its start from too few. */
const FEWEST_BEFORE = 500;

/** A recursion for each draw, as it stood before the day `first`. */
function recursionsBefore(
  first: number,
  draws: Float64Array,
  posterior: Posterior,
  series: ReturnSeries,
): Recursion[] {
  const layout = layoutOf(posterior.model);
  const before = first > 0 && Ensemble.of(draws, { ...posterior, count: first }, series);
  const returns = returnsOf(series, before ? 0 : posterior.count);
  return Array.from({ length: draws.length / layout.size }, (_, index) =>
    before ? before.recursion(index) : recursionOf(layout, draws, index * layout.size).startOn(returns),
  );
}

const evenDraws = (posterior: Posterior, count: number): Float64Array =>
  evenRows(representativeDraws(posterior, count), layoutOf(posterior.model).size, count);

/** The mean volatility of each of the last `days` returns, with no bands. */
export function lastMeanVolatilities(posterior: Posterior, series: ReturnSeries, days: number): number[] {
  const from = Math.max(0, posterior.count - days);
  const first = from < FEWEST_BEFORE ? 0 : from;
  const draws =
    posterior.method.method === 'mle' ? estimateOf(posterior) : evenDraws(posterior, DRAWS_OF_MEAN);
  const recursions = recursionsBefore(first, draws, posterior, series);
  const observations = observationsOf(series, posterior.count, first);
  const { returns } = observations;
  const means = Array<number>(returns.length).fill(0);
  for (const recursion of recursions)
    for (let day = 0; day < returns.length; day++) {
      means[day] += Math.sqrt(recursion.next) / recursions.length;
      recursion.observe(returns[day], observations, day);
    }
  return means.slice(from - first);
}

/** One entry for each return from the index `from` on. */
export function volatilityHistory(
  posterior: Posterior,
  series: ReturnSeries,
  from = 0,
  count = DRAWS,
): VolatilityHistory {
  const observations = observationsOf(series, posterior.count);
  const { returns } = observations;
  const first = from < FEWEST_BEFORE ? 0 : from;
  const begin = (draws: Float64Array): Recursion[] => recursionsBefore(first, draws, posterior, series);
  const recursions = begin(evenDraws(posterior, count));
  const point = posterior.method.method === 'mle' && begin(estimateOf(posterior))[0];
  const history: VolatilityHistory = { mean: [], q05: [], q25: [], q50: [], q75: [], q95: [] };
  const keys = Object.keys(history) as (keyof Band)[];
  const volatilities = new Float64Array(count);
  const errors = stateErrorsOf(posterior, count);
  const ranking = new DrawOrder(count);
  for (let day = first; day < returns.length; day++) {
    let total = 0;
    for (let index = 0; index < count; index++) {
      const recursion = recursions[index];
      total += Math.sqrt(recursion.next);
      volatilities[index] = Math.sqrt(errors ? recursion.nextUnder(errors[index]) : recursion.next);
      recursion.observe(returns[day], observations, day);
    }
    let band = ranking.band(volatilities);
    if (errors) band = centredOn(band, total / count);
    if (point) {
      band = centredOn(band, Math.sqrt(point.next));
      point.observe(returns[day], observations, day);
    }
    if (day >= from) for (const key of keys) history[key].push(band[key]);
  }
  return history;
}
