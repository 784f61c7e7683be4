// Where clustering is weak, ω and the persistence trade off along a curved, narrowing ridge. Writing the
// variance as floor + weight × (a moving average of squared shocks) makes that ridge nearly straight:
//
//   memory = Σβ,   weight = news / (1 − memory),   floor = ω / (1 − memory).
//
// In a row of values, memory and weight take the places of the persistence and its share from news.

/** Replaces memory, weight and floor by the persistence, its share from news, and ω. */
export function unstraighten(values: Float64Array, row: number, omega: number): void {
  const rest = 1 - values[row];
  const news = rest * values[row + 1];
  values[row] += news;
  values[row + 1] = news / values[row];
  values[row + omega] *= rest;
}

/** The inverse of `unstraighten`, for one row. */
export function straighten(values: number[], omega: number): void {
  const news = values[0] * values[1];
  values[0] -= news;
  values[1] = news / (1 - values[0]);
  values[omega] /= 1 - values[0];
}

/** Of `unstraighten`, from its result. */
export function logJacobian(values: Float64Array, row: number): number {
  const rest = 1 - values[row] * (1 - values[row + 1]);
  return Math.log((rest * rest) / values[row]);
}

/** Takes a gradient back through `unstraighten`, from its result, and adds that of the log Jacobian if asked. */
export function pullStraight(
  values: Float64Array,
  gradient: Float64Array,
  row: number,
  omega: number,
  withJacobian: boolean,
): void {
  const persistence = values[row];
  const share = values[row + 1];
  const rest = 1 - persistence * (1 - share);
  const byPersistence = gradient[row] - (withJacobian ? 1 / persistence : 0);
  const byNews = byPersistence + (gradient[row + 1] * (1 - share)) / persistence;
  const byMemory = byPersistence - (gradient[row + 1] * share) / persistence;
  const throughRest = byNews * persistence * share + gradient[row + omega] * values[row + omega];
  gradient[row] = byMemory - (throughRest + (withJacobian ? 2 : 0)) / rest;
  gradient[row + 1] = byNews * rest;
  gradient[row + omega] *= rest;
}
