import { normalQuantile } from '../../../numerics/normal';
import { noiseOf } from '../../../portfolio/market/noise';

/**
 * Standard normal numbers for one `subject` of an underlying, half of whose variance all underlyings share. They are
 * evenly spaced quantiles in an order that the names fix, so that no underlying is lucky in its draws.
 */
export function normalDraws(subject: string, underlying: string, count: number): Float64Array {
  const [common, own] = [noiseOf(subject), noiseOf(`${underlying} ${subject}`)];
  const order = Float64Array.from({ length: count }, (_, s) => common(s) + own(s));
  const draws = new Float64Array(count);
  [...order.keys()]
    .sort((a, b) => order[a] - order[b])
    .forEach((s, rank) => (draws[s] = normalQuantile((rank + 0.5) / count)));
  return draws;
}
