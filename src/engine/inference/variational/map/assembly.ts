// `plain.ts` on two points at once. An odd last point runs beside whatever the memory holds.
import { exp, log } from '../../../kernel/assembly/exp-log';
import { add, div, mul, splat, sub } from '../../../kernel/assembly/lanes';
import * as slots from './slots';
import { CLIP, KNEE, LARGEST_SIZE, LIFT_MEAN, POINTS, SCALE, SHAPE, SKEWS, VALUES, VECTORS } from './slots';

const ROW = 2 * LARGEST_SIZE;
const Z = slots.SCRATCH;
const X = Z + ROW;
const SOFT = X + ROW;
const LIFT = SOFT + ROW;
const LIFT_SLOPE = LIFT + ROW;
const STRETCH = LIFT_SLOPE + ROW;
const SLOPE = STRETCH + ROW;
const BY_SOFT = SLOPE + ROW;
const PAIRS = BY_SOFT + ROW;

/** One of the flow's numbers, for both points. */
function term(place: i32, index: i32): v128 {
  return v128.load64_splat(8 * (place + index));
}

function get(place: i32, index: i32): v128 {
  return v128.load(8 * place + 16 * index);
}

function put(place: i32, index: i32, value: v128): void {
  v128.store(8 * place + 16 * index, value);
}

function gain(place: i32, index: i32, a: v128, b: v128): void {
  v128.store(8 * place + 16 * index, add(v128.load(8 * place + 16 * index), mul(a, b)));
}

/** The numbers at `at` and a row later. */
function fromRows(at: i32, size: i32): v128 {
  return v128.load64_lane(8 * (at + size), v128.load64_zero(8 * at), 1);
}

function toRows(at: i32, size: i32, value: v128): void {
  v128.store64_lane(8 * at, value, 0);
  v128.store64_lane(8 * (at + size), value, 1);
}

/** Fills the scratch from its Z, or backwards from its X, and gives the log Jacobian. */
function travel(size: i32, isBackwards: bool): v128 {
  const one = splat(1);
  let logStretches = splat(0);
  let slopes = one;
  for (let index = 0, at = 0, pairs = 0; index < size; index++) {
    at++;
    let logStretch = splat(0);
    for (let k = 0; k < index; k++) logStretch = add(logStretch, mul(term(SHAPE, at++), get(SOFT, k)));
    let bend = splat(0);
    for (let k = 0; k < pairs; k++) bend = add(bend, mul(term(SHAPE, at++), get(PAIRS, k)));
    const stretch = exp(logStretch);
    const skew = term(SKEWS, index);
    let z = get(Z, index);
    if (isBackwards) {
      const level = add(div(sub(get(X, index), bend), stretch), mul(skew, splat(KNEE + LIFT_MEAN)));
      const slack = sub(one, mul(skew, skew));
      const root = f64x2.sqrt(add(mul(level, level), mul(slack, splat(KNEE * KNEE))));
      z = div(sub(level, mul(skew, root)), slack);
      put(Z, index, z);
    }
    const radius = f64x2.sqrt(add(splat(KNEE * KNEE), mul(z, z)));
    const soft = div(z, f64x2.sqrt(add(one, mul(mul(z, z), splat(1.0 / (CLIP * CLIP))))));
    const lift = sub(radius, splat(KNEE + LIFT_MEAN));
    const liftSlope = div(z, radius);
    for (let k = 0; k < index; k++) put(PAIRS, pairs++, mul(soft, get(SOFT, k)));
    put(PAIRS, pairs++, sub(mul(soft, soft), splat(slots.SOFT_MEAN_SQUARE)));
    put(SOFT, index, soft);
    put(LIFT, index, lift);
    put(LIFT_SLOPE, index, liftSlope);
    put(STRETCH, index, stretch);
    put(X, index, add(bend, mul(stretch, add(z, mul(skew, lift)))));
    logStretches = add(logStretches, logStretch);
    slopes = mul(slopes, add(one, mul(skew, liftSlope)));
  }
  return add(logStretches, log(slopes));
}

/** From POINTS to their images in VECTORS and their log Jacobians in VALUES. */
export function push(size: i32, count: i32): void {
  for (let point = 0; point < count; point += 2) {
    const row = point * size;
    for (let index = 0; index < size; index++) put(Z, index, fromRows(POINTS + row + index, size));
    v128.store(8 * (VALUES + point), travel(size, false));
    for (let index = 0; index < size; index++) {
      let theta = term(slots.LOCATION, index);
      for (let k = 0; k <= index; k++) theta = add(theta, mul(term(SCALE, index * size + k), get(X, k)));
      toRows(VECTORS + row + index, size, theta);
    }
  }
}

/** Adds the log densities of POINTS to VALUES, and their gradients to VECTORS. */
export function addDensity(size: i32, count: i32, withGradients: bool): void {
  for (let point = 0; point < count; point += 2) {
    const row = point * size;
    for (let index = 0; index < size; index++) {
      let rest = sub(fromRows(POINTS + row + index, size), term(slots.LOCATION, index));
      for (let k = 0; k < index; k++) rest = sub(rest, mul(term(SCALE, index * size + k), get(X, k)));
      put(X, index, div(rest, term(SCALE, index * size + index)));
    }
    let value = sub(v128.load(8 * (VALUES + point)), travel(size, true));
    for (let index = 0; index < size; index++)
      value = sub(value, mul(splat(0.5), mul(get(Z, index), get(Z, index))));
    v128.store(8 * (VALUES + point), value);
    if (!withGradients) continue;
    findSlopesInX(size);
    for (let index = size - 1; index >= 0; index--) {
      let rest = get(SLOPE, index);
      for (let k = index + 1; k < size; k++)
        rest = sub(rest, mul(term(SCALE, k * size + index), get(SLOPE, k)));
      const slope = div(rest, term(SCALE, index * size + index));
      put(SLOPE, index, slope);
      toRows(VECTORS + row + index, size, add(fromRows(VECTORS + row + index, size), slope));
    }
  }
}

/** BY_SOFT holds the negative of the slope. */
function findSlopesInX(size: i32): void {
  const one = splat(1);
  for (let index = 0; index < size; index++) put(BY_SOFT, index, splat(0));
  for (let index = size - 1; index >= 0; index--) {
    const skew = term(SKEWS, index);
    const z = get(Z, index);
    const lift = get(LIFT, index);
    const liftSlope = get(LIFT_SLOPE, index);
    const slope = add(one, mul(skew, liftSlope));
    const curve = div(
      mul(skew, sub(one, mul(liftSlope, liftSlope))),
      mul(add(lift, splat(KNEE + LIFT_MEAN)), slope),
    );
    const room = sub(one, mul(mul(get(SOFT, index), get(SOFT, index)), splat(1.0 / (CLIP * CLIP))));
    const byZ = f64x2.neg(add(add(z, curve), mul(mul(room, f64x2.sqrt(room)), get(BY_SOFT, index))));
    const byX = div(byZ, mul(get(STRETCH, index), slope));
    const byLogStretch = add(one, mul(mul(byX, get(STRETCH, index)), add(z, mul(skew, lift))));
    const first = (index * (index + 1) * (index + 2)) / 6 + 1;
    for (let j = 0, at = first + index; j < index; j++) {
      const pull = mul(byX, get(SOFT, j));
      let bend = splat(0);
      for (let k = 0; k <= j; k++, at++) {
        bend = add(bend, mul(term(SHAPE, at), get(SOFT, k)));
        gain(BY_SOFT, k, term(SHAPE, at), pull);
      }
      gain(BY_SOFT, j, byX, bend);
      gain(BY_SOFT, j, term(SHAPE, first + j), byLogStretch);
    }
    put(SLOPE, index, byX);
  }
}

/** Adds to the sums, from POINTS, their slopes in VECTORS and their weights in VALUES. `count` is even. */
export function sumSlopes(size: i32, count: i32): void {
  const one = splat(1);
  for (let point = 0; point < count; point += 2) {
    const row = point * size;
    const weight = v128.load(8 * (VALUES + point));
    for (let index = 0; index < size; index++) {
      put(Z, index, fromRows(POINTS + row + index, size));
      put(SLOPE, index, mul(weight, fromRows(VECTORS + row + index, size)));
    }
    travel(size, false);
    for (let index = 0, at = 0; index < size; index++) {
      gain(slots.BY_LOCATION, index, get(SLOPE, index), one);
      for (let k = 0; k <= index; k++) gain(slots.BY_SCALE, index * size + k, get(SLOPE, index), get(X, k));
      let byX = splat(0);
      for (let k = index; k < size; k++) byX = add(byX, mul(term(SCALE, k * size + index), get(SLOPE, k)));
      const skew = term(SKEWS, index);
      const lift = get(LIFT, index);
      const liftSlope = get(LIFT_SLOPE, index);
      const bySkewed = mul(byX, get(STRETCH, index));
      const ofJacobian = div(mul(weight, liftSlope), add(one, mul(skew, liftSlope)));
      gain(slots.BY_SHAPE, at++, sub(one, mul(skew, skew)), add(mul(bySkewed, lift), ofJacobian));
      const byLogStretch = add(weight, mul(bySkewed, add(get(Z, index), mul(skew, lift))));
      for (let k = 0; k < index; k++) gain(slots.BY_SHAPE, at++, byLogStretch, get(SOFT, k));
      for (let k = 0; k < (index * (index + 1)) >> 1; k++) gain(slots.BY_SHAPE, at++, byX, get(PAIRS, k));
    }
  }
}
