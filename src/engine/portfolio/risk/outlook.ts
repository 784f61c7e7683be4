import { dot } from '../../numerics/triangular';
import type { Dcc } from '../market/dcc';
import type { Joint } from '../market/market';
import { multiply } from '../market/matrix';

/** What is expected of a weighted sum of factors over some days. */
export interface Outlook {
  /** The sum's, on each day. */
  variances: Float64Array;
  /** Each factor's, over all the days: its variance, and its covariance with the sum. */
  own: Float64Array;
  covariances: Float64Array;
}

/** Volatilities follow their models, and correlations return to their long run at DCC's pace. */
export function outlookOf(
  { margins, next, longRun }: Joint,
  weights: Float64Array,
  { a, b }: Dcc,
  horizon: number,
): Outlook {
  const knots = knotsOf(horizon);
  const volatilities = margins.map((margin) => margin.volatilitiesOn(knots));
  const variances = new Float64Array(horizon);
  const own = new Float64Array(margins.length);
  const covariances = new Float64Array(margins.length);
  knots.forEach((knot, index) => {
    const loads = weights.map((weight, i) => weight * volatilities[i][index]);
    const lasting = (a + b) ** knot;
    const far = knot === 0 ? loads : multiply(longRun, loads);
    const moved = multiply(next, loads).map((near, i) => lasting * near + (1 - lasting) * far[i]);
    const variance = Math.max(0, dot(loads, moved));
    const [before, after] = [knots[index - 1] ?? knot - 1, knots[index + 1] ?? knot + 1];
    for (let day = before + 1; day < after; day++)
      variances[day] +=
        variance * (day < knot ? (day - before) / (knot - before) : (after - day) / (after - knot));
    const days = (after - before) / 2;
    for (let i = 0; i < margins.length; i++) {
      own[i] += days * volatilities[i][index] ** 2;
      covariances[i] += days * volatilities[i][index] * moved[i];
    }
  });
  return { variances, own, covariances };
}

/** The days that are worked out in full. Those between lie on straight lines. */
function knotsOf(horizon: number): number[] {
  const knots = [];
  for (let day = 0; day < horizon - 1; day = Math.max(4, Math.ceil(2.25 * day))) knots.push(day);
  return [...knots, horizon - 1];
}
