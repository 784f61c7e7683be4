/**
 * The continued fraction of the incomplete beta function (Abramowitz and Stegun 26.5.8), which converges
 * quickly for x below (a + 1) / (a + b + 2). Every VaR takes hundreds of these, so it allocates nothing.
 */
export function betaFraction(a: number, b: number, x: number): number {
  // Successive convergents, scaled so that the latest denominator is 1.
  let value = 1;
  let numerator = 0;
  let denominator = 1;
  for (let m = 0; m < 2000; m++) {
    const odd = (-(a + m) * (a + b + m) * x) / ((a + 2 * m) * (a + 2 * m + 1));
    const even = ((m + 1) * (b - m - 1) * x) / ((a + 2 * m + 1) * (a + 2 * m + 2));
    numerator = value + odd * numerator;
    denominator = 1 + odd * denominator;
    const scale = 1 / (denominator + even);
    const next = (numerator + even * value) * scale;
    if (Math.abs(next - value) < 1e-14 * next) return next;
    value = next;
    numerator *= scale;
    denominator *= scale;
  }
  return value;
}
