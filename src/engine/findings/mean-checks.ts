// Does the model's mean leave out something that the returns plainly have?
import { marginOf } from '../forecast/margin';
import { mean, rootMeanSquare } from '../numerics/statistics';
import type { Check, CheckedFit } from './fitted';
import { noiseOf, damped } from './sizes';
import { unitsOf } from './units';
import { note, setting, warning, words } from './words';

const DRIFT_STEPS = 250;
/** A drift of this many standard deviations moves the 99% VaR by over a tenth. */
const LARGE_DRIFT = 0.3;
/** Taken for risk, a drift must raise the volatility by this factor to be a warning. A year of rising rates does less. */
const MATERIAL_FACTOR = 1.1;
const CORRELATION_STEPS = 1000;
/** A correlation beyond this moves the VaR over ten steps by about a fifth. */
const LARGE_CORRELATION = 0.2;
/** Standard errors. Chance must not raise either warning once in a universe of thousands. */
const CERTAIN = 4.5;
const HORIZON = 10;

/** The last `count` returns less the model's means, and the same over its volatilities. */
function surprisesOf(
  { posterior, series, returns }: CheckedFit,
  count: number,
): [Float64Array, Float64Array] {
  const { means, volatilities } = marginOf(posterior, series);
  const from = Math.max(0, returns.length - count);
  const shocks = returns.slice(from).map((value, at) => value - means[from + at]);
  return [shocks, shocks.map((shock, at) => shock / volatilities[from + at])];
}

function driftOf(values: Float64Array): { drift: number; noise: number } | null {
  const drift = mean(values);
  const noise = noiseOf(values);
  const limit = Math.max(LARGE_DRIFT, CERTAIN / Math.sqrt(values.length));
  return Math.abs(drift) > limit * noise ? { drift, noise } : null;
}

const drift: Check = (fitted) => {
  const { posterior, series, returns } = fitted;
  const found = driftOf(returns.subarray(-DRIFT_STEPS));
  if (!found || !driftOf(surprisesOf(fitted, DRIFT_STEPS)[0])) return false;
  const { amount, period } = unitsOf(series, posterior.count);
  if (Math.hypot(found.drift, found.noise) < MATERIAL_FACTOR * found.noise) {
    return note(
      'drift',
      words`The series has lately drifted by ${amount(found.drift, 2)} a ${period}, with noise of ${amount(found.noise, 2)} around it. The forecast does not carry that on. If it lasts, moves that way over many ${period}s will be larger than the VaR allows for.`,
      { figures: found },
    );
  }
  const remedy =
    posterior.model.mean === 'zero'
      ? words`Use ${setting('mean', 'constant')}.`
      : 'The drift has changed: try a later start date.';
  return warning(
    'drift',
    words`The series has a drift of ${amount(found.drift, 2)} a ${period}, with noise of ${amount(found.noise, 2)} around it. The model takes the drift for risk, so the volatility and VaR are wrong. ${remedy}`,
    { figures: found },
  );
};

/** At lag one, with each value held to three standard deviations so that no one day decides it. */
function correlationOf(values: Float64Array): number {
  const [centre, limit] = [mean(values), 3 * rootMeanSquare(values)];
  let [products, squares, previous] = [0, 0, 0];
  for (let index = 0; index < values.length; index++) {
    const value = Math.max(-limit, Math.min(limit, values[index] - centre));
    products += value * previous;
    squares += value * value;
    previous = value;
  }
  return products / squares;
}

/** How far a sum of steps with this first-order correlation spreads, over that of unrelated steps. */
function spreadFactor(correlation: number): number {
  let variance = 1;
  for (let lag = 1; lag < HORIZON; lag++) variance += 2 * (1 - lag / HORIZON) * correlation ** lag;
  return Math.sqrt(variance);
}

const smoothing: Check = (fitted) => {
  const { posterior, series, returns } = fitted;
  const recent = returns.subarray(-CORRELATION_STEPS);
  const limit = Math.max(LARGE_CORRELATION, CERTAIN / Math.sqrt(recent.length));
  const isCorrelated = (values: Float64Array): boolean => Math.abs(correlationOf(values)) > limit;
  if (!isCorrelated(recent) || !isCorrelated(damped(recent))) return false;
  const correlation = correlationOf(damped(surprisesOf(fitted, CORRELATION_STEPS)[1]));
  if (!(Math.abs(correlation) > limit)) return false;
  const { period } = unitsOf(series, posterior.count);
  const factor = spreadFactor(correlation);
  const share = `${Math.round(100 * Math.abs(correlation))}%`;
  const cause =
    correlation > 0
      ? `carries on ${share} of the one before, as when prices are smoothed or appraised`
      : `undoes ${share} of the one before, as when prices bounce between bid and ask`;
  const remedy =
    posterior.model.mean === 'ar1' ? 'Try a later start date.' : words`Use ${setting('mean', 'ar1')}.`;
  return warning(
    correlation > 0 ? 'smoothed-returns' : 'bouncing-returns',
    words`Each ${period}'s move ${cause}. The model ignores that, so the risk over ${HORIZON} ${period}s is about ${factor.toFixed(1)} times what it shows. ${remedy}`,
    { figures: { correlation, factor } },
  );
};

export const MEAN_CHECKS = [drift, smoothing];
