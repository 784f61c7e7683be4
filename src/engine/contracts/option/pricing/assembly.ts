// `plain.ts`, for four scenarios at once. Single precision holds a value to about a millionth of the underlying.
import * as layout from './layout';
import { DEVIATIONS, DISTANCES, GROWTHS, NODES, PRICE_MOVES, SUMS, VALUES, VOLATILITY_MOVES } from './layout';

const NODE_BYTES = 4 * layout.NODE_FIELDS;
/** Adding this leaves a number's nearest whole number in its last bits. */
const ROUNDER: f64 = 12582912;
/** Smaller exponents would give subnormal products, which are slow. */
const LEAST_EXPONENT: f64 = -40;

function splat(value: f64): v128 {
  return f32x4.splat(<f32>value);
}

function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

function line(x: v128, constant: f64, slope: f64): v128 {
  return add(splat(constant), mul(splat(slope), x));
}

/** As 2^n × 2^f with f within ±½, for x from `LEAST_EXPONENT` to 80. */
function exp(x: v128): v128 {
  const twos = mul(x, splat(Math.LOG2E));
  const rounded = add(twos, splat(ROUNDER));
  const f = sub(twos, sub(rounded, splat(ROUNDER)));
  const f2 = mul(f, f);
  const high = add(line(f, 0.2402211972, 0.0555071327), mul(f2, line(f, 0.0096755413, 0.0013276472)));
  return i32x4.add(add(line(f, 1.0000000717, 0.6931469671), mul(f2, high)), i32x4.shl(rounded, 23));
}

/** Φ(−|d|) over exp(−d²/2), with the sign of −d: Abramowitz and Stegun, 26.2.17. */
function signedTail(d: v128): v128 {
  const t = f32x4.div(splat(1), line(f32x4.abs(d), 1, 0.2316419));
  const t2 = mul(t, t);
  const high = add(line(t, 0.7107068706, -0.726576013), mul(t2, splat(0.5307027143)));
  const tail = mul(t, add(line(t, 0.1274147959, -0.1422483683), mul(t2, high)));
  return v128.xor(tail, v128.and(f32x4.gt(d, splat(0)), splat(-0.0)));
}

function logVolatilityAt(at: i32, logVolatility: f64, damping: f64): v128 {
  const moved = line(v128.load(at, VOLATILITY_MOVES), logVolatility, damping);
  return f32x4.pmin(f32x4.pmax(moved, splat(layout.LEAST_LOG_VOLATILITY)), splat(layout.MOST_LOG_VOLATILITY));
}

/**
 * `held` and `paid` are the present values of the spot and the strike. Since held × φ(d₁) = paid × φ(d₂), one
 * exponential serves both tails. Short loops in turn keep their constants in registers, which one long loop cannot.
 */
export function european(
  count: i32,
  sign: f64,
  held: f64,
  paid: f64,
  logRatio: f64,
  rootYears: f64,
  logVolatility: f64,
  damping: f64,
): void {
  const zero = splat(0);
  for (let at = 0; at < 4 * count; at += 16)
    v128.store(
      at,
      mul(exp(logVolatilityAt(at, logVolatility, damping)), splat(sign * rootYears)),
      DEVIATIONS,
    );
  for (let at = 0; at < 4 * count; at += 16) {
    const deviation = v128.load(at, DEVIATIONS);
    const d2 = sub(
      f32x4.div(add(v128.load(at, PRICE_MOVES), splat(logRatio)), deviation),
      mul(deviation, splat(0.5)),
    );
    v128.store(at, d2, DISTANCES);
    v128.store(at, f32x4.pmax(mul(mul(d2, d2), splat(-0.5)), splat(LEAST_EXPONENT)), VALUES);
  }
  for (let at = 0; at < 4 * count; at += 16)
    v128.store(at, mul(exp(v128.load(at, VALUES)), splat(paid)), VALUES);
  for (let at = 0; at < 4 * count; at += 16) {
    const d2 = v128.load(at, DISTANCES);
    const d1 = add(d2, v128.load(at, DEVIATIONS));
    const tails = mul(sub(signedTail(d1), signedTail(d2)), v128.load(at, VALUES));
    const spotLeg = v128.and(f32x4.gt(d1, zero), mul(v128.load(at, GROWTHS), splat(held)));
    const legs = sub(spotLeg, v128.and(f32x4.gt(d2, zero), splat(paid)));
    v128.store(at, f32x4.pmax(mul(add(legs, tails), splat(sign)), zero), VALUES);
  }
}

/** Four fields of a scenario's node, on the cubic through the four fitted nodes from `first`. */
function between(first: i32, w0: v128, w1: v128, w2: v128, w3: v128): v128 {
  return add(
    add(mul(w0, v128.load(first, NODES)), mul(w1, v128.load(first, NODES + NODE_BYTES))),
    add(mul(w2, v128.load(first, NODES + 2 * NODE_BYTES)), mul(w3, v128.load(first, NODES + 3 * NODE_BYTES))),
  );
}

/** Writes each scenario's node, as it lies between the fitted ones. */
function interpolateNodes(count: i32, logVolatility: f64, damping: f64): void {
  for (let at = 0; at < 4 * count; at += 16) {
    const above = sub(logVolatilityAt(at, logVolatility, damping), splat(layout.LEAST_LOG_VOLATILITY));
    const place = mul(above, splat(1 / layout.NODE_SPACING));
    const whole = f32x4.floor(place);
    v128.store(at, i32x4.mul(i32x4.trunc_sat_f32x4_s(whole), i32x4.splat(NODE_BYTES)), DISTANCES);
    v128.store(at, sub(place, whole), DEVIATIONS);
  }
  for (let at = 0; at < 4 * count; at += 4) {
    const t = v128.load32_splat(at, DEVIATIONS);
    const quadratic = add(f32x4(1, -2.5, 2, -0.5), mul(t, f32x4(-0.5, 1.5, -1.5, 0.5)));
    const weights = add(f32x4(0, 1, 0, 0), mul(t, add(f32x4(-0.5, 0, 0.5, 0), mul(t, quadratic))));
    const w0 = f32x4.shuffle(weights, weights, 0, 0, 0, 0);
    const w1 = f32x4.shuffle(weights, weights, 1, 1, 1, 1);
    const w2 = f32x4.shuffle(weights, weights, 2, 2, 2, 2);
    const w3 = f32x4.shuffle(weights, weights, 3, 3, 3, 3);
    const first = load<i32>(at, DISTANCES);
    const target = at * layout.NODE_FIELDS;
    v128.store(target, between(first, w0, w1, w2, w3), layout.SCENARIO_NODES);
    v128.store(target, between(first + 16, w0, w1, w2, w3), layout.SCENARIO_NODES + 16);
    v128.store(target, between(first + 32, w0, w1, w2, w3), layout.SCENARIO_NODES + 32);
  }
}

/** One field of four neighbouring scenarios' nodes. */
function fieldOf(at: i32, field: i32): v128 {
  const address = layout.SCENARIO_NODES + at * layout.NODE_FIELDS + 4 * field;
  const two = v128.load32_lane(address + NODE_BYTES, v128.load32_zero(address), 1);
  return v128.load32_lane(address + 3 * NODE_BYTES, v128.load32_lane(address + 2 * NODE_BYTES, two, 2), 3);
}

/** Turns the European values into American ones. Today’s spot is 1, and `logRatio` is that of it to the strike. */
export function american(
  count: i32,
  sign: f64,
  strike: f64,
  logRatio: f64,
  logVolatility: f64,
  damping: f64,
): void {
  interpolateNodes(count, logVolatility, damping);
  for (let at = 0; at < 4 * count; at += 16) {
    const logSpot = line(v128.load(at, PRICE_MOVES), -sign * logRatio, -sign);
    v128.store(
      at,
      mul(sub(logSpot, fieldOf(at, layout.BOUNDARY)), exp(f32x4.neg(fieldOf(at, layout.LOG_WIDTH)))),
      DISTANCES,
    );
  }
  for (let at = 0; at < 4 * count; at += 16) {
    const distance = v128.load(at, DISTANCES);
    const within = f32x4.pmax(f32x4.pmin(distance, splat(1)), splat(0));
    let log = fieldOf(at, layout.POLYNOMIAL + layout.COEFFICIENTS - 1);
    for (let power = layout.COEFFICIENTS - 2; power >= 0; power--)
      log = add(mul(log, within), fieldOf(at, layout.POLYNOMIAL + power));
    const beyond = mul(splat(layout.FAR_DECAY), f32x4.pmax(sub(distance, within), splat(0)));
    v128.store(at, f32x4.pmax(sub(log, beyond), splat(LEAST_EXPONENT)), DEVIATIONS);
  }
  for (let at = 0; at < 4 * count; at += 16) {
    const moved = v128.load(at, GROWTHS);
    const premium = mul(exp(v128.load(at, DEVIATIONS)), sign < 0 ? splat(strike) : moved);
    const value = add(v128.load(at, VALUES), v128.and(f32x4.gt(v128.load(at, DISTANCES), splat(0)), premium));
    v128.store(at, f32x4.pmax(value, line(moved, -sign * strike, sign)), VALUES);
  }
}

export function accumulate(count: i32, units: f64, base: f64): void {
  for (let at = 0; at < 4 * count; at += 8) {
    const change = f64x2.sub(f64x2.promote_low_f32x4(v128.load64_zero(at, VALUES)), f64x2.splat(base));
    v128.store(2 * at, f64x2.add(v128.load(2 * at, SUMS), f64x2.mul(change, f64x2.splat(units))), SUMS);
  }
}
