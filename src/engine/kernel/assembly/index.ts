// The likelihood and gradient of four draws take up to five passes over the days: the shocks, a model's
// filter, a law, the filter's derivative and the shocks'. The first and the last are here. The others
// are in the `assembly.ts` of each model and law.
import { AR1, BY_SHOCK, GRADIENT, MU, PRESAMPLE, RETURNS, SHOCKS, SLOT_BYTES } from '../slots';
import { add, div, mul, plane, read, splat, sub, write } from './lanes';

export { setPlaneBytes } from './lanes';

export function findShocks(count: i32, pair: i32): void {
  const returns = plane(RETURNS);
  const shocks = plane(SHOCKS) + pair;
  const mu = read(MU, pair);
  const ar1 = read(AR1, pair);
  let squares = splat(0);
  for (let at = 0; at < count * SLOT_BYTES; at += SLOT_BYTES) {
    const carried = mul(ar1, sub(v128.load64_splat(returns + at, 8), mu));
    const shock = sub(sub(v128.load64_splat(returns + at), mu), carried);
    v128.store(shocks + at, shock);
    squares = add(squares, mul(shock, shock));
  }
  write(PRESAMPLE, pair, div(squares, splat(max(count, 1))));
}

export function differentiateShocks(count: i32, pair: i32): void {
  const returns = plane(RETURNS);
  const shocks = plane(SHOCKS) + pair;
  const byShocks = plane(BY_SHOCK) + pair;
  const mu = read(MU, pair);
  const throughStart = div(read(GRADIENT + PRESAMPLE, pair), splat(0.5 * max(count, 1)));
  let byMean = splat(0);
  let byAr1 = byMean;
  for (let at = 0; at < count * SLOT_BYTES; at += SLOT_BYTES) {
    const slope = add(v128.load(byShocks + at), mul(throughStart, v128.load(shocks + at)));
    byMean = sub(byMean, slope);
    byAr1 = sub(byAr1, mul(slope, sub(v128.load64_splat(returns + at, 8), mu)));
  }
  write(GRADIENT + MU, pair, mul(byMean, sub(splat(1), read(AR1, pair))));
  write(GRADIENT + AR1, pair, byAr1);
}
