// A day's variance is its four averages times the four weights, with no recursion.
import { add, mul, parameter, plane, splat, writeSlope } from '../../kernel/assembly/lanes';
import { BY_VARIANCE, COLUMNS, SLOT_BYTES, VARIANCES } from '../../kernel/slots';

export function blendFilter(count: i32): void {
  const columns = plane(COLUMNS);
  for (let pair = 0; pair <= 16; pair += 16) {
    const variances = plane(VARIANCES) + pair;
    const omega = parameter(0, pair);
    const alpha = parameter(1, pair);
    const gamma = parameter(2, pair);
    const beta = parameter(3, pair);
    for (let at = 0; at < count * SLOT_BYTES; at += SLOT_BYTES) {
      const day = columns + at;
      const first = add(mul(omega, v128.load64_splat(day)), mul(alpha, v128.load64_splat(day, 8)));
      const second = add(mul(gamma, v128.load64_splat(day, 16)), mul(beta, v128.load64_splat(day, 24)));
      v128.store(variances + at, add(first, second));
    }
  }
}

export function blendSlopes(count: i32): void {
  const columns = plane(COLUMNS);
  for (let pair = 0; pair <= 16; pair += 16) {
    const slopes = plane(BY_VARIANCE) + pair;
    let byOmega = splat(0);
    let byAlpha = byOmega,
      byGamma = byOmega,
      byBeta = byOmega;
    for (let at = 0; at < count * SLOT_BYTES; at += SLOT_BYTES) {
      const slope = v128.load(slopes + at);
      byOmega = add(byOmega, mul(slope, v128.load64_splat(columns + at)));
      byAlpha = add(byAlpha, mul(slope, v128.load64_splat(columns + at, 8)));
      byGamma = add(byGamma, mul(slope, v128.load64_splat(columns + at, 16)));
      byBeta = add(byBeta, mul(slope, v128.load64_splat(columns + at, 24)));
    }
    writeSlope(0, pair, byOmega);
    writeSlope(1, pair, byAlpha);
    writeSlope(2, pair, byGamma);
    writeSlope(3, pair, byBeta);
  }
}
