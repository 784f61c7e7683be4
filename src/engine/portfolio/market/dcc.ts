// Engle's DCC(1,1): Q' = (1 − a − b) target + a z zᵀ + b Q, and a correlation is Q's entry over the roots of its
// two diagonal entries. On a day when either of a pair is closed, their correlation stands still.
import type { Factor } from './factor';

export interface Dcc {
  a: number;
  b: number;
}

/** One over the root of the factor's diagonal entry, before each day and after the last. */
export function scalesOf({ shocks, open }: Factor, { a, b }: Dcc): Float64Array {
  const scales = new Float64Array(shocks.length + 1);
  scales[0] = 1;
  for (let t = 0, q = 1; t < shocks.length; t++) {
    if (open[t]) q = 1 - a - b + a * shocks[t] * shocks[t] + b * q;
    scales[t + 1] = 1 / Math.sqrt(q);
  }
  return scales;
}

/** A pair's correlation before each day from `start`, and after the last. */
export function correlationPath(
  x: Factor,
  y: Factor,
  target: number,
  { a, b }: Dcc,
  start: number,
  path: Float64Array,
): Float64Array {
  const constant = (1 - a - b) * target;
  const { shocks: u, scales: su, open: isOpen } = x;
  const { shocks: v, scales: sv, open: isOtherOpen } = y;
  path[start] = target;
  for (let t = start, q = target / (su[start] * sv[start]); t < u.length; t++) {
    const scale = su[t + 1] * sv[t + 1];
    q = isOpen[t] & isOtherOpen[t] ? constant + a * u[t] * v[t] + b * q : path[t] / scale;
    path[t + 1] = q * scale;
  }
  return path;
}

/** A weighted sum's variance on each day from the start of the recursion. */
export interface Variances {
  /** As forecast the evening before, for a day on which everything trades; the last is tomorrow's. */
  ahead: Float64Array;
  /** Among the series that did trade. */
  traded: Float64Array;
}

export function addCovariance(
  { ahead, traded }: Variances,
  x: Factor,
  y: Factor,
  weight: number,
  path: Float64Array,
  start: number,
): void {
  const end = x.shocks.length;
  for (let t = start; t < end; t++) {
    const covariance = weight * x.ahead[t] * y.ahead[t] * path[t];
    ahead[t] += covariance;
    traded[t] += covariance * x.shown[t] * y.shown[t];
  }
  ahead[end] += weight * x.next * y.next * path[end];
}

export function addOwnVariance({ ahead, traded }: Variances, x: Factor, weight: number, start: number): void {
  const end = x.shocks.length;
  for (let t = start; t < end; t++) {
    const variance = weight * x.ahead[t] * x.ahead[t];
    ahead[t] += variance;
    traded[t] += variance * x.shown[t] * x.shown[t] * x.span;
  }
  ahead[end] += weight * x.next * x.next;
}

/** The recursion of every pair of some factors. */
export interface Sweep {
  margins: Factor[];
  weights: Float64Array;
  /** Their long-run correlations, row by row. */
  target: Float64Array;
  dcc: Dcc;
  start: number;
}
