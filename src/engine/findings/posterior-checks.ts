// Is the posterior to be trusted?
import { periodOf } from '../calendar/periods';
import { OUTDATED_NOTE } from '../inference/outdated';
import { isPaperMethod } from '../inference/problem';
import { areUnreliable, USABLE_PARETO_K } from '../inference/sampling/exact';
import { rootMeanSquare } from '../numerics/statistics';
import { parametersOnBound } from '../posterior/parameters';
import type { Posterior } from '../types';
import type { Check } from './fitted';
import { note, setting, warning, words } from './words';

const SHORT_SERIES = 250;
/** So many weeks or months span years, and there are seldom more to be had. */
const LONG_IN_YEARS = 120;
const NOISY_DAYS = 5;
/** With the median above this, a shock's half-life is nearly a year of trading. */
const PRESSED_PERSISTENCE = 0.997;
/** The later half of a series has changed for good if it moves this many times as much as the earlier. */
const LASTING_RISE = 3;
const LARGE_MISFIT = 0.75;

const MCMC = setting('method', 'mcmc');
const FAST = setting('method', 'fast');

const notConverged: Check = ({ posterior }) =>
  !posterior.converged &&
  warning(
    'not-converged',
    words`The fit did not converge${stoppedAt(posterior)}, so its forecast, intervals and risk figures may be wrong. Raise ${setting('iterations')}, or use ${posterior.method.method === 'fast' ? MCMC : FAST}.`,
  );

function stoppedAt({ quality: { rHat, effectiveSampleSize } }: Posterior): string {
  if (rHat === null || effectiveSampleSize === null) return '';
  return ` (R̂ is ${rHat.toFixed(3)} and should be under 1.01; ${Math.round(effectiveSampleSize)} effective draws should be 400 or more)`;
}

const roughApproximation: Check = ({ posterior: { quality, converged, method, sample } }) =>
  converged &&
  !sample &&
  (quality.misfit ?? 0) > LARGE_MISFIT &&
  method.family === 'full' &&
  warning(
    'rough-approximation',
    words`The approximation fits this posterior only roughly, so the credible intervals may be too narrow or off centre. Use ${setting('refine')} or ${MCMC} to correct it.`,
  );

const noisyUpdates: Check = ({ posterior: { method, daysSinceRefresh } }) =>
  isPaperMethod(method) &&
  daysSinceRefresh >= NOISY_DAYS &&
  warning(
    'noisy-updates',
    words`The last ${daysSinceRefresh} days were taken in by UVB with ${method.method}, whose noise builds up, so the parameters and intervals may have drifted. Refit, update with ${setting('strategy', 'seq')}, or use ${FAST}.`,
  );

const diagonalFamily: Check = ({ posterior: { method } }) =>
  method.family === 'diagonal' &&
  !method.refine &&
  warning(
    'diagonal-family',
    'The diagonal family ignores how the parameters move together, so its credible intervals are not to be relied on.',
  );

const unreliableWeights: Check = ({ posterior: { quality } }) =>
  quality.paretoK !== null &&
  areUnreliable(quality) &&
  warning(
    'unreliable-weights',
    words`A few draws carry the importance weights (k̂ is ${quality.paretoK.toFixed(2)}, above ${USABLE_PARETO_K}), so the refined intervals and the evidence are unreliable. Use ${MCMC}.`,
    { figures: { paretoK: quality.paretoK } },
  );

const shortSeries: Check = ({ returns: { length }, series }) =>
  length < SHORT_SERIES &&
  (length >= LONG_IN_YEARS && periodOf(series.dates, length) !== 'day' ? note : warning)(
    'short-series',
    `There are only ${length} returns. With under ${SHORT_SERIES} the parameters are poorly known, so the forecast leans on the prior and the tail risk is uncertain. Use a longer history if there is one.`,
    { figures: { count: length } },
  );

/** Decades of any real market press the persistence, and leave today's figures sound. A series that keeps rising does not. */
const highPersistence: Check = ({ forecast, returns, posterior }) => {
  // Auto's forecast always reverts, however slowly.
  if (posterior.model.variance === 'auto') return false;
  const persistence = forecast.persistence.q50;
  if (!(persistence > PRESSED_PERSISTENCE)) return false;
  const half = returns.length >> 1;
  const rise = rootMeanSquare(returns.subarray(half)) / rootMeanSquare(returns.subarray(0, half));
  const pressed = `The persistence is pressed against 1 (${persistence.toFixed(4)}): shocks hardly fade.`;
  const facts = { figures: { persistence } };
  if (rise > LASTING_RISE) {
    const text = `${pressed} The later half of the series moves far more than the earlier, so forecasts beyond the next days are unreliable. Try a later start date.`;
    return warning('high-persistence', text, facts);
  }
  // The slow part of this model is meant to be persistent.
  if (posterior.model.variance === 'component') return false;
  const text = words`${pressed} The next days' forecast holds, but distant forecasts, the long-run level and the half-life are unreliable. ${setting('variance', 'auto')} forecasts further.`;
  return note('high-persistence', text, facts);
};

const onBoundary: Check = ({ posterior }) => {
  const bound = parametersOnBound(posterior);
  return (
    bound.length > 0 &&
    warning(
      'on-boundary',
      words`The maximum lies on the edge of what is allowed for ${bound.join(' and ')}, where standard errors and intervals do not have their usual meaning. The default, ${FAST}, handles this.`,
    )
  );
};

const outerProductErrors: Check = ({ posterior }) =>
  posterior.quality.standardErrors === 'outer-product' &&
  warning(
    'outer-product-errors',
    'The likelihood is not curved downwards in every direction at its maximum, so the standard errors and intervals come from the outer product of the daily scores, and are only a guide.',
  );

const replacedOutdated: Check = ({ posterior }) => posterior.replacesOutdated === true && OUTDATED_NOTE;

export const POSTERIOR_CHECKS = [
  notConverged,
  roughApproximation,
  noisyUpdates,
  diagonalFamily,
  unreliableWeights,
  shortSeries,
  highPersistence,
  onBoundary,
  outerProductErrors,
  replacedOutdated,
];
