// The levels and the slow average come from the columns. Only the fast term, α fast + γ falls, is a recursion.
import {
  add,
  ifNegative,
  mul,
  NUMBER_BYTES,
  parameter,
  plane,
  shared,
  splat,
  sub,
  writeSlope,
} from '../../kernel/assembly/lanes';
import { BY_VARIANCE, COLUMNS, SCRATCH, SLOT_BYTES, VARIANCES } from '../../kernel/slots';
import * as slots from './slots';

/** The columns of a model with inputs run on through two planes of the scratch. */
const FAST_TERMS = SCRATCH + 2;

// Inlining with a constant flag gives each case a loop of its own.
export function blendFilter(count: i32): void {
  for (let pair = 0; pair <= 16; pair += 16) inline.always(filter(count, pair, false));
}

export function blendSlopes(count: i32): void {
  for (let pair = 0; pair <= 16; pair += 16) inline.always(slopes(count, pair, false));
}

export function blendInputsFilter(count: i32): void {
  for (let pair = 0; pair <= 16; pair += 16) inline.always(filter(count, pair, true));
}

export function blendInputsSlopes(count: i32): void {
  for (let pair = 0; pair <= 16; pair += 16) inline.always(slopes(count, pair, true));
}

/** What the day's measure adds to its news, if it is a fall. */
function fallExcess(day: usize): v128 {
  return ifNegative(sub(splat(0), shared(day, slots.FALL)), shared(day, slots.EXCESS));
}

function filter(count: i32, pair: i32, withInputs: bool): void {
  const variances = plane(VARIANCES) + pair;
  const terms = plane(FAST_TERMS) + pair;
  const omega = parameter(slots.OMEGA, pair);
  const ofShift = mul(omega, parameter(slots.PHI, pair));
  const beta = parameter(slots.BETA, pair);
  const rho = parameter(slots.RHO, pair);
  const eta = parameter(slots.ETA, pair);
  const lambda = parameter(slots.LAMBDA, pair);
  const keep = sub(splat(1), lambda);
  const alpha = parameter(slots.ALPHA, pair);
  const gamma = parameter(slots.GAMMA, pair);
  const ofNews = mul(lambda, alpha);
  const ofFall = mul(lambda, gamma);
  let day = plane(COLUMNS);
  let term = mul(add(alpha, mul(splat(0.5), gamma)), shared(day, slots.SLOW));
  for (let at = 0; at < count * SLOT_BYTES; at += SLOT_BYTES) {
    let slow = shared(day, slots.SLOW);
    let news = shared(day, slots.NEWS);
    let fall = shared(day, slots.FALL);
    if (withInputs) {
      slow = add(slow, mul(rho, shared(day, slots.SLOW_EXCESS)));
      news = add(news, mul(rho, shared(day, slots.EXCESS)));
      fall = add(fall, mul(rho, inline.always(fallExcess(day))));
    }
    const anchor = add(mul(omega, shared(day, slots.LEVEL)), mul(ofShift, shared(day, slots.SHIFT)));
    let variance = add(add(anchor, mul(beta, slow)), term);
    if (withInputs) {
      const gap = sub(shared(day, slots.IMPLIED), mul(shared(day, slots.FRESHNESS), variance));
      variance = add(variance, mul(eta, gap));
    }
    v128.store(variances + at, variance);
    v128.store(terms + at, term);
    term = add(mul(keep, term), add(mul(ofNews, news), mul(ofFall, fall)));
    day += NUMBER_BYTES * (withInputs ? slots.ALL_COLUMNS : slots.CLOSE_COLUMNS);
  }
}

function slopes(count: i32, pair: i32, withInputs: bool): void {
  const byVariances = plane(BY_VARIANCE) + pair;
  const terms = plane(FAST_TERMS) + pair;
  const omega = parameter(slots.OMEGA, pair);
  const phi = parameter(slots.PHI, pair);
  const dayBytes = NUMBER_BYTES * (withInputs ? slots.ALL_COLUMNS : slots.CLOSE_COLUMNS);
  const alpha = parameter(slots.ALPHA, pair);
  const gamma = parameter(slots.GAMMA, pair);
  const beta = parameter(slots.BETA, pair);
  const rho = parameter(slots.RHO, pair);
  const lambda = parameter(slots.LAMBDA, pair);
  const keep = sub(splat(1), lambda);
  // The whole derivative with respect to the next day's fast term, and its sums against each column.
  let byTerm = splat(0);
  let onLevel = byTerm,
    onShift = byTerm,
    byEta = byTerm,
    onTerm = byTerm;
  let onSlow = byTerm,
    onNews = byTerm,
    onFall = byTerm;
  let onSlowExcess = byTerm,
    onExcess = byTerm,
    onFallExcess = byTerm;
  let day = plane(COLUMNS) + count * dayBytes;
  for (let at = (count - 1) * SLOT_BYTES; at >= 0; at -= SLOT_BYTES) {
    day -= dayBytes;
    const term = v128.load(terms + at);
    let slope = v128.load(byVariances + at);
    if (withInputs) {
      const slow = add(shared(day, slots.SLOW), mul(rho, shared(day, slots.SLOW_EXCESS)));
      const anchor = add(shared(day, slots.LEVEL), mul(phi, shared(day, slots.SHIFT)));
      const own = add(add(mul(omega, anchor), mul(beta, slow)), term);
      const freshness = shared(day, slots.FRESHNESS);
      byEta = add(byEta, mul(slope, sub(shared(day, slots.IMPLIED), mul(freshness, own))));
      slope = mul(slope, sub(splat(1), mul(parameter(slots.ETA, pair), freshness)));
      onSlowExcess = add(onSlowExcess, mul(slope, shared(day, slots.SLOW_EXCESS)));
      onExcess = add(onExcess, mul(byTerm, shared(day, slots.EXCESS)));
      onFallExcess = add(onFallExcess, mul(byTerm, inline.always(fallExcess(day))));
    }
    onLevel = add(onLevel, mul(slope, shared(day, slots.LEVEL)));
    onShift = add(onShift, mul(slope, shared(day, slots.SHIFT)));
    onSlow = add(onSlow, mul(slope, shared(day, slots.SLOW)));
    onNews = add(onNews, mul(byTerm, shared(day, slots.NEWS)));
    onFall = add(onFall, mul(byTerm, shared(day, slots.FALL)));
    onTerm = add(onTerm, mul(byTerm, term));
    byTerm = add(slope, mul(keep, byTerm));
  }
  const onStart = mul(byTerm, shared(day, slots.SLOW));
  onNews = add(onNews, mul(rho, onExcess));
  onFall = add(onFall, mul(rho, onFallExcess));
  const throughFast = mul(lambda, add(mul(alpha, onExcess), mul(gamma, onFallExcess)));
  writeSlope(slots.OMEGA, pair, add(onLevel, mul(phi, onShift)));
  writeSlope(slots.PHI, pair, mul(omega, onShift));
  writeSlope(slots.ALPHA, pair, add(mul(lambda, onNews), onStart));
  writeSlope(slots.GAMMA, pair, add(mul(lambda, onFall), mul(splat(0.5), onStart)));
  writeSlope(slots.BETA, pair, add(onSlow, mul(rho, onSlowExcess)));
  writeSlope(slots.LAMBDA, pair, sub(add(mul(alpha, onNews), mul(gamma, onFall)), onTerm));
  writeSlope(slots.RHO, pair, add(throughFast, mul(beta, onSlowExcess)));
  writeSlope(slots.ETA, pair, byEta);
}
