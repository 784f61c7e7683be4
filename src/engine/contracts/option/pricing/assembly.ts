// `plain.ts`, for two scenarios at once.
import { exp } from '../../../kernel/assembly/exp-log';
import { add, div, mul, splat, sub } from '../../../kernel/assembly/lanes';
import * as layout from './layout';
import { NODES, PRICE_MOVES, SPOTS, VALUES, VOLATILITY_MOVES } from './layout';

const NODE_BYTES = 8 * layout.NODE_FIELDS;

function line(x: v128, constant: f64, slope: f64): v128 {
  return add(splat(constant), mul(splat(slope), x));
}

// Φ(−x) = exp(−x²/2) × above(x) / below(x) for x ≥ 0, to 1e-15: Hart (1968), approximation 5666.
function above(x: v128): v128 {
  const x2 = mul(x, x);
  const low = add(
    line(x, 220.206867912376, 221.213596169931),
    mul(x2, line(x, 112.079291497871, 33.912866078383)),
  );
  const high = add(line(x, 6.37396220353165, 0.700383064443688), mul(x2, splat(0.0352624965998911)));
  return add(low, mul(mul(x2, x2), high));
}

function below(x: v128): v128 {
  const x2 = mul(x, x);
  const low = add(
    line(x, 440.413735824752, 793.826512519948),
    mul(x2, line(x, 637.333633378831, 296.564248779674)),
  );
  const high = add(
    line(x, 86.7807322029461, 16.064177579207),
    mul(x2, line(x, 1.75566716318264, 0.0883883476483184)),
  );
  return add(low, mul(mul(x2, x2), high));
}

function logVolatilityAt(at: i32, logVolatility: f64, damping: f64): v128 {
  const moved = line(v128.load(at, VOLATILITY_MOVES), logVolatility, damping);
  return f64x2.pmin(f64x2.pmax(moved, splat(layout.LEAST_LOG_VOLATILITY)), splat(layout.MOST_LOG_VOLATILITY));
}

/** Each scenario's spot over today's. The options of one underlying share it. */
export function growSpots(count: i32): void {
  for (let at = 0; at < 8 * count; at += 16) v128.store(at, exp(v128.load(at, PRICE_MOVES)), SPOTS);
}

/**
 * `held` and `paid` are the present values of the spot and the strike. Since held × φ(d₁) = paid × φ(d₂), one
 * exponential serves both tails. Short loops in turn overlap better in the processor than one long one.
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
  for (let at = 0; at < 8 * count; at += 16)
    v128.store(
      at,
      mul(exp(logVolatilityAt(at, logVolatility, damping)), splat(sign * rootYears)),
      layout.DEVIATIONS,
    );
  for (let at = 0; at < 8 * count; at += 16) {
    const deviation = v128.load(at, layout.DEVIATIONS);
    const d2 = sub(
      div(add(v128.load(at, PRICE_MOVES), splat(logRatio)), deviation),
      mul(deviation, splat(0.5)),
    );
    v128.store(at, d2, layout.DISTANCES);
    v128.store(at, exp(f64x2.pmax(mul(mul(d2, d2), splat(-0.5)), splat(-300))), VALUES);
  }
  for (let at = 0; at < 8 * count; at += 16) {
    const d2 = v128.load(at, layout.DISTANCES);
    const d1 = add(d2, v128.load(at, layout.DEVIATIONS));
    const x1 = f64x2.abs(d1);
    const x2 = f64x2.abs(d2);
    const below1 = below(x1);
    const below2 = below(x2);
    const isIn1 = f64x2.gt(d1, zero);
    const isIn2 = f64x2.gt(d2, zero);
    const tail1 = v128.xor(mul(above(x1), below2), v128.and(isIn1, splat(-0.0)));
    const tail2 = v128.xor(mul(above(x2), below1), v128.and(isIn2, splat(-0.0)));
    const tails = mul(div(sub(tail1, tail2), mul(below1, below2)), mul(v128.load(at, VALUES), splat(paid)));
    const legs = sub(v128.and(isIn1, mul(v128.load(at, SPOTS), splat(held))), v128.and(isIn2, splat(paid)));
    v128.store(at, f64x2.pmax(mul(add(legs, tails), splat(sign)), zero), VALUES);
  }
}

/** The cubic through four nodes, of the two fields at `address`. */
function between(address: i32, w0: v128, w1: v128, w2: v128, w3: v128): v128 {
  return add(
    add(mul(w0, v128.load(address, NODES)), mul(w1, v128.load(address, NODES + NODE_BYTES))),
    add(
      mul(w2, v128.load(address, NODES + 2 * NODE_BYTES)),
      mul(w3, v128.load(address, NODES + 3 * NODE_BYTES)),
    ),
  );
}

/** Writes one scenario's node, as it lies between the fitted ones, to `target`. */
function interpolate(place: f64, target: i32): void {
  const whole = Math.floor(place);
  const t = place - whole;
  const first = (<i32>whole - 1) * NODE_BYTES;
  const w0 = splat(t * (-0.5 + t * (1 - 0.5 * t)));
  const w1 = splat(1 + t * t * (1.5 * t - 2.5));
  const w2 = splat(t * (0.5 + t * (2 - 1.5 * t)));
  const w3 = splat(t * t * (0.5 * t - 0.5));
  for (let field = 0; field < NODE_BYTES; field += 16)
    v128.store(target + field, between(first + field, w0, w1, w2, w3));
}

/** A field of two neighbouring scenarios' nodes. */
function fieldOf(pair: i32, field: i32): v128 {
  return f64x2.replace_lane(v128.load64_zero(pair + 8 * field), 1, load<f64>(pair + NODE_BYTES + 8 * field));
}

/** Turns the European values into American ones. `logRatio` is that of the spot to the strike. */
export function american(
  count: i32,
  sign: f64,
  spot: f64,
  strike: f64,
  logRatio: f64,
  logVolatility: f64,
  damping: f64,
): void {
  for (let at = 0; at < 8 * count; at += 16) {
    const above = sub(logVolatilityAt(at, logVolatility, damping), splat(layout.LEAST_LOG_VOLATILITY));
    const places = add(div(above, splat(layout.NODE_SPACING)), splat(1));
    const pair = layout.SCENARIO_NODES + at * layout.NODE_FIELDS;
    interpolate(f64x2.extract_lane(places, 0), pair);
    interpolate(f64x2.extract_lane(places, 1), pair + NODE_BYTES);
  }
  for (let at = 0; at < 8 * count; at += 16) {
    const pair = layout.SCENARIO_NODES + at * layout.NODE_FIELDS;
    const logSpot = line(v128.load(at, PRICE_MOVES), -sign * logRatio, -sign);
    const distance = mul(
      sub(logSpot, fieldOf(pair, layout.BOUNDARY)),
      exp(f64x2.neg(fieldOf(pair, layout.LOG_WIDTH))),
    );
    v128.store(at, distance, layout.DISTANCES);
  }
  for (let at = 0; at < 8 * count; at += 16) {
    const pair = layout.SCENARIO_NODES + at * layout.NODE_FIELDS;
    const distance = v128.load(at, layout.DISTANCES);
    const within = f64x2.pmax(f64x2.pmin(distance, splat(1)), splat(0));
    let log = fieldOf(pair, layout.POLYNOMIAL + layout.COEFFICIENTS - 1);
    for (let power = layout.COEFFICIENTS - 2; power >= 0; power--)
      log = add(mul(log, within), fieldOf(pair, layout.POLYNOMIAL + power));
    v128.store(
      at,
      f64x2.pmax(sub(log, mul(splat(layout.FAR_DECAY), sub(distance, within))), splat(-300)),
      layout.DEVIATIONS,
    );
  }
  for (let at = 0; at < 8 * count; at += 16) {
    const moved = mul(v128.load(at, SPOTS), splat(spot));
    const premium = mul(exp(v128.load(at, layout.DEVIATIONS)), sign < 0 ? splat(strike) : moved);
    const isHeld = f64x2.gt(v128.load(at, layout.DISTANCES), splat(0));
    const value = add(v128.load(at, VALUES), v128.and(isHeld, premium));
    v128.store(at, f64x2.pmax(value, line(moved, -sign * strike, sign)), VALUES);
  }
}
