// The likelihood and gradient of four draws take up to five passes over the days: the residuals, a model's
// filter, a distribution, the filter's derivative and the residuals'. The first and the last are here. The others
// are in the `assembly.ts` of each model and distribution.
import { AR1, BY_RESIDUAL, GRADIENT, MU, PRESAMPLE, RETURNS, RESIDUALS, SLOT_BYTES } from '../slots';
import { add, div, mul, plane, read, shared, splat, sub, write } from './lanes';

export { setPlaneBytes } from './lanes';

export function findResiduals(count: i32, pair: i32): void {
  const returns = plane(RETURNS);
  const residuals = plane(RESIDUALS) + pair;
  const mu = read(MU, pair);
  const ar1 = read(AR1, pair);
  let squares = splat(0);
  for (let at = 0; at < count * SLOT_BYTES; at += SLOT_BYTES) {
    const carried = mul(ar1, sub(shared(returns + at, 1), mu));
    const residual = sub(sub(shared(returns + at), mu), carried);
    v128.store(residuals + at, residual);
    squares = add(squares, mul(residual, residual));
  }
  write(PRESAMPLE, pair, div(squares, splat(max(count, 1))));
}

export function differentiateResiduals(count: i32, pair: i32): void {
  const returns = plane(RETURNS);
  const residuals = plane(RESIDUALS) + pair;
  const byResiduals = plane(BY_RESIDUAL) + pair;
  const mu = read(MU, pair);
  const throughStart = div(read(GRADIENT + PRESAMPLE, pair), splat(0.5 * max(count, 1)));
  let byMean = splat(0);
  let byAr1 = byMean;
  for (let at = 0; at < count * SLOT_BYTES; at += SLOT_BYTES) {
    const slope = add(v128.load(byResiduals + at), mul(throughStart, v128.load(residuals + at)));
    byMean = sub(byMean, slope);
    byAr1 = sub(byAr1, mul(slope, sub(shared(returns + at, 1), mu)));
  }
  write(GRADIENT + MU, pair, mul(byMean, sub(splat(1), read(AR1, pair))));
  write(GRADIENT + AR1, pair, byAr1);
}
