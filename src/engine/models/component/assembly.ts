import {
  accumulate,
  add,
  ifNegative,
  mul,
  parameter,
  plane,
  read,
  splat,
  sub,
  write,
  writeSlope,
} from '../../kernel/assembly/lanes';
import {
  BY_RESIDUAL,
  BY_VARIANCE,
  FINAL_STATE,
  GRADIENT,
  PRESAMPLE,
  SCRATCH,
  RESIDUALS,
  SLOT_BYTES,
  VARIANCES,
} from '../../kernel/slots';
import { ALPHA, BETA, GAMMA, OMEGA, PHI, RHO } from './slots';

const LEVELS = SCRATCH;

function pullOf(pair: i32): v128 {
  const fast = add(
    add(parameter(ALPHA, pair), parameter(BETA, pair)),
    mul(splat(0.5), parameter(GAMMA, pair)),
  );
  return sub(splat(1), fast);
}

export function componentFilter(count: i32): void {
  for (let pair = 0; pair <= 16; pair += 16) {
    const residuals = plane(RESIDUALS) + pair;
    const variances = plane(VARIANCES) + pair;
    const levels = plane(LEVELS) + pair;
    const pull = pullOf(pair);
    const kept = sub(parameter(RHO, pair), parameter(PHI, pair));
    let variance = read(PRESAMPLE, pair);
    let level = variance;
    for (let at = 0; at < count * SLOT_BYTES; at += SLOT_BYTES) {
      v128.store(variances + at, variance);
      v128.store(levels + at, level);
      const residual = v128.load(residuals + at);
      const square = mul(residual, residual);
      const news = mul(add(parameter(ALPHA, pair), ifNegative(residual, parameter(GAMMA, pair))), square);
      level = add(add(parameter(OMEGA, pair), mul(parameter(PHI, pair), square)), mul(kept, level));
      variance = add(add(news, mul(pull, level)), mul(parameter(BETA, pair), variance));
    }
    write(FINAL_STATE, pair, variance);
    write(FINAL_STATE + 1, pair, level);
  }
}

export function componentSlopes(count: i32, withResiduals: bool): void {
  for (let pair = 0; pair <= 16; pair += 16) {
    const residuals = plane(RESIDUALS) + pair;
    const variances = plane(VARIANCES) + pair;
    const levels = plane(LEVELS) + pair;
    const slopes = plane(BY_VARIANCE) + pair;
    const byResiduals = plane(BY_RESIDUAL) + pair;
    const pull = pullOf(pair);
    const kept = sub(parameter(RHO, pair), parameter(PHI, pair));
    let byNext = splat(0);
    let byLater = byNext,
      byOmega = byNext,
      byAlpha = byNext,
      byGamma = byNext;
    let byBeta = byNext,
      byKept = byNext,
      byPhi = byNext,
      byPull = byNext;
    for (let at = (count - 1) * SLOT_BYTES; at >= 0; at -= SLOT_BYTES) {
      const residual = v128.load(residuals + at);
      const square = mul(residual, residual);
      const level = v128.load(levels + at);
      const byLevel = add(byLater, mul(pull, byNext));
      const impact = mul(byNext, square);
      byOmega = add(byOmega, byLevel);
      byAlpha = add(byAlpha, impact);
      byGamma = add(byGamma, ifNegative(residual, impact));
      byBeta = add(byBeta, mul(byNext, v128.load(variances + at)));
      byKept = add(byKept, mul(byLevel, level));
      byPhi = add(byPhi, mul(byLevel, square));
      if (withResiduals) {
        const news = add(parameter(ALPHA, pair), ifNegative(residual, parameter(GAMMA, pair)));
        accumulate(
          byResiduals + at,
          mul(add(residual, residual), add(mul(byNext, news), mul(byLevel, parameter(PHI, pair)))),
        );
      }
      byNext = add(v128.load(slopes + at), mul(parameter(BETA, pair), byNext));
      byLater = mul(kept, byLevel);
      // The first day's variance is the presample, with no pull in it.
      if (at > 0) byPull = add(byPull, mul(byNext, level));
    }
    write(GRADIENT + PRESAMPLE, pair, add(byNext, byLater));
    writeSlope(OMEGA, pair, byOmega);
    writeSlope(ALPHA, pair, sub(byAlpha, byPull));
    writeSlope(GAMMA, pair, sub(byGamma, mul(splat(0.5), byPull)));
    writeSlope(BETA, pair, sub(byBeta, byPull));
    writeSlope(RHO, pair, byKept);
    writeSlope(PHI, pair, sub(byPhi, byKept));
  }
}
