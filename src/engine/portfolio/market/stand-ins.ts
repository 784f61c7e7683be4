// The days that a young, delisted or weekly series lacks are filled from the series that it moves with. Its
// correlations then come from its own days alone, and the matrix is still one that real moves could give.
import { dot } from '../../numerics/triangular';
import { noiseOf } from './noise';
import type { Factor } from './factor';

/** A shorter gap is a holiday, over which correlations just stand still. */
const LONGEST_HOLIDAY = 10;
export const MOST_OBSERVATIONS = 500;
const FEWEST_OBSERVATIONS = 10;
const BASKET_SIZE = 20;

type Observation = Factor['spans'][number];

/** Fills each factor from those with more days of their own. Only the first `known` days are learnt from. */
export function addStandIns(margins: Factor[], days: Int32Array, known: number): void {
  const own = new Map(margins.map((margin) => [margin, ownDays(margin, known)]));
  const fullestFirst = [...margins].sort((a, b) => (own.get(b) ?? 0) - (own.get(a) ?? 0));
  fullestFirst.forEach((margin, index) => addStandIn(margin, fullestFirst.slice(0, index), days, known));
}

export function addStandIn(margin: Factor, donors: Factor[], days: Int32Array, known: number): void {
  normalise(margin, known);
  const gaps = gapsOf(margin.open);
  if (gaps.length === 0 || margin.next === 0) return;
  const { weights, rest } = regress(observationsOf(margin, known), donors);
  const noise = noiseOf(margin.factor.name);
  let filled = 0;
  for (const t of gaps) {
    if (weights.length > 0 && !weights.some(({ donor }) => donor.open[t])) continue;
    let shock = rest * noise(days[t + 1]);
    for (const { donor, weight } of weights) shock += weight * donor.shocks[t];
    margin.shocks[t] = shock;
    margin.open[t] = 1;
    filled++;
  }
  if (filled > 0) margin.standIn = { days: filled, follows: weights.map(({ donor }) => donor.factor.name) };
}

function ownDays({ open, spans }: Factor, known: number): number {
  let count = spans.length / open.length;
  for (let t = 0; t < known; t++) count += open[t];
  return count;
}

/** To a mean square of 1, which DCC assumes. */
function normalise({ shocks, open }: Factor, known: number): void {
  let squares = 0;
  let count = 0;
  for (let t = 0; t < known; t++) {
    squares += shocks[t] * shocks[t];
    count += open[t];
  }
  if (squares === 0) return;
  const scale = Math.sqrt(count / squares);
  for (let t = 0; t < shocks.length; t++) shocks[t] *= scale;
}

function gapsOf(open: Uint8Array): number[] {
  const gaps: number[] = [];
  for (let t = 0, start = 0; t <= open.length; t++) {
    if (t < open.length && !open[t]) continue;
    if (t - start > LONGEST_HOLIDAY) for (let day = start; day < t; day++) gaps.push(day);
    start = t + 1;
  }
  return gaps;
}

function observationsOf({ spans, open, shocks }: Factor, known: number): Observation[] {
  const own = spans.filter(({ to }) => to < known);
  for (let t = 0; t < known; t++) if (open[t]) own.push({ from: t - 1, to: t, shock: shocks[t] });
  return own.slice(-MOST_OBSERVATIONS);
}

/** A donor's own shocks over the same spans, scaled to a length of 1. */
function matched(donor: Factor, observations: Observation[]): Float64Array {
  const values = new Float64Array(observations.length);
  const slow = donor.spans.length > 0 && new Map(donor.spans.map(({ to, shock }) => [to, shock]));
  for (let at = 0; at < values.length; at++) {
    const { from, to } = observations[at];
    if (slow) values[at] = to - from > 1 ? (slow.get(to) ?? 0) : 0;
    else for (let t = from + 1; t <= to; t++) if (donor.shown[t] > 0) values[at] += donor.shocks[t];
  }
  return unit(values);
}

/** On the closest donor and on a basket of the next closest: two slopes, which a few weeks can support. */
function regress(
  observations: Observation[],
  donors: Factor[],
): { weights: { donor: Factor; weight: number }[]; rest: number } {
  const own = unit(Float64Array.from(observations, ({ shock }) => shock));
  const [closest, ...others] = (observations.length < FEWEST_OBSERVATIONS ? [] : donors)
    .map((donor) => {
      const values = matched(donor, observations);
      return { donor, values, correlation: dot(values, own) };
    })
    .filter(({ correlation }) => correlation !== 0)
    .sort((a, b) => Math.abs(b.correlation) - Math.abs(a.correlation))
    .slice(0, BASKET_SIZE + 1);
  if (!closest) return { weights: [], rest: 1 };
  const basket = new Float64Array(own.length);
  for (const { values, correlation } of others)
    for (let at = 0; at < basket.length; at++) basket[at] += correlation * values[at];
  const shared = dot(basket, closest.values);
  const apart = dot(basket, basket) - shared * shared;
  const gain = dot(basket, own) - shared * closest.correlation;
  const slope = apart > 1e-6 ? gain / apart : 0;
  return {
    weights: [
      { donor: closest.donor, weight: closest.correlation - slope * shared },
      ...others.map(({ donor, correlation }) => ({ donor, weight: slope * correlation })),
    ],
    rest: Math.sqrt(Math.max(0, 1 - closest.correlation ** 2 - slope * gain)),
  };
}

function unit(values: Float64Array): Float64Array {
  const length = Math.sqrt(dot(values, values)) || 1;
  for (let at = 0; at < values.length; at++) values[at] /= length;
  return values;
}
