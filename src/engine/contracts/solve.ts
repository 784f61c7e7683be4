const MOST_STEPS = 100;
const TOLERANCE = 1e-12;

/**
 * The x within `[low, high]` at which a rising `gap` is zero, or the nearer end if there is none. It takes secant steps
 * from `guess`, so that it looks only near the answer, and bisects whenever a step would leave what is known.
 */
export function solveRising(
  gap: (x: number) => number,
  guess: number,
  [low, high]: [number, number],
): number {
  let x = Math.max(low, Math.min(high, guess));
  let before = { x: NaN, gap: NaN };
  for (let step = 0; step < MOST_STEPS && high - low > TOLERANCE; step++) {
    const here = gap(x);
    if (here === 0) return x;
    if (here > 0) high = x;
    else low = x;
    const secant =
      step === 0 ? x - 1e-3 * Math.sign(here) : x - (here * (x - before.x)) / (here - before.gap);
    if (Math.abs(secant - x) < TOLERANCE && Math.abs(x - before.x) < 1e-4) return x;
    before = { x, gap: here };
    x = secant > low && secant < high ? secant : (low + high) / 2;
  }
  return x;
}
