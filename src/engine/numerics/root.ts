/**
 * The x where a falling `tail` equals `probability`, by Newton's method on its logarithm, with bisection
 * whenever a step would leave what is known. `spread` is the scale of x.
 */
export function tailPoint(
  distribution: { tail(x: number): number; density(x: number): number },
  probability: number,
  start: number,
  spread: number,
): number {
  let low = -Infinity;
  let high = Infinity;
  let x = start;
  for (let iteration = 0; iteration < 200; iteration++) {
    const tail = distribution.tail(x);
    if (tail > probability) low = x;
    else high = x;
    const step = (Math.log(tail / probability) * tail) / distribution.density(x);
    // Newton's error is about the square of its last step.
    if (Math.abs(step) < 1e-4 * spread) return x + step;
    const reach = 2 * (spread + Math.abs(x - start));
    const outwards = x + (tail > probability ? reach : -reach);
    if (x + step > low && x + step < high && Math.abs(step) < reach) x += step;
    else x = Number.isFinite(low + high) ? (low + high) / 2 : outwards;
  }
  return x;
}
