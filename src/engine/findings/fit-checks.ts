import { LARGEST_NU } from '../inference/coordinates';
import { isPaperMethod } from '../inference/problem';
import { USABLE_PARETO_K } from '../inference/sampling/exact';
import { countZeros } from '../series';
import type { Posterior, Warning } from '../types';
import type { Band } from '../forecast/types';
import type { Estimate } from '../posterior/types';

const SHORT_SERIES = 250;
const MANY_ZEROS = 0.1;
const STALE_DAYS = 5;
const NOISY_DAYS = 5;
/** With the median above this, a shock's half-life is nearly a year of trading. */
const PRESSED_PERSISTENCE = 0.997;
const LARGE_MISFIT = 0.75;

export interface Findings {
  posterior: Posterior;
  returns: Float64Array;
  parameters: Record<string, Estimate>;
  persistence: Band;
}

type Check = (findings: Findings) => string | false;

/** By code, the gravest first. Each message says what it means for the forecast. */
const CHECKS: Record<string, Check> = {
  'not-converged': ({ posterior }) =>
    !posterior.converged &&
    `The fit did not converge${stoppedAt(posterior)}, so its forecast, bands and risk figures may be wrong. ` +
      (posterior.method.method === 'fast'
        ? 'Raise --iterations, or use --method mcmc.'
        : 'Raise --iterations, or use the default method, fast.'),

  'rough-approximation': ({ posterior: { quality, converged, method, sample } }) =>
    converged &&
    !sample &&
    (quality.misfit ?? 0) > LARGE_MISFIT &&
    method.family === 'full' &&
    'The approximation fits this posterior only roughly, so the bands may be too narrow or off centre. ' +
      'Use --refine or --method mcmc to correct it.',

  'noisy-updates': ({ posterior: { method, daysSinceRefresh } }) =>
    isPaperMethod(method) &&
    daysSinceRefresh >= NOISY_DAYS &&
    `The last ${daysSinceRefresh} days were taken in by UVB with ${method.method}, whose noise builds up, so the ` +
      'parameters and bands may have drifted. Refit, update with --strategy seq, or use the default method, fast.',

  'diagonal-family': ({ posterior: { method } }) =>
    method.family === 'diagonal' &&
    !method.refine &&
    'The diagonal family ignores how the parameters move together, so its intervals and bands are not to be relied on.',

  'unreliable-weights': ({ posterior: { quality } }) =>
    (quality.paretoK ?? 0) > USABLE_PARETO_K &&
    `A few draws carry the importance weights (k̂ is ${quality.paretoK?.toFixed(2)}, above ${USABLE_PARETO_K}), so ` +
      'the refined bands and the evidence are unreliable. Use --method mcmc.',

  'short-series': ({ returns }) =>
    returns.length < SHORT_SERIES &&
    `There are only ${returns.length} returns. With under ${SHORT_SERIES} the parameters are poorly known, so the ` +
      'forecast leans on the prior and the tail risk is uncertain. Use a longer history if there is one.',

  'many-zeros': ({ returns }) => {
    const share = countZeros(returns) / returns.length;
    return (
      share > MANY_ZEROS &&
      `${(100 * share).toFixed(1)}% of the returns are zero. Stale prices or filled holidays make the tails look ` +
        'heavier and quiet days quieter, so the forecast may misstate the risk on days when the price moves.'
    );
  },

  'stale-ending': ({ returns }) => {
    const days = returns.length - 1 - returns.findLastIndex((value) => value !== 0);
    return (
      days >= STALE_DAYS &&
      `The price has not moved for the last ${days} days. The model takes that for calm, so if the price is ` +
        'stale or trading is halted, the forecast understates the risk.'
    );
  },

  'high-persistence': ({ persistence }) =>
    persistence.q50 > PRESSED_PERSISTENCE &&
    `The persistence is pressed against 1 (${persistence.q50.toFixed(4)}): shocks hardly fade. The next days' ` +
      'forecast holds, but distant forecasts, the long-run level and the half-life are unreliable. A lasting ' +
      'change in volatility often causes this; try a later start date.',

  'on-boundary': ({ posterior, parameters }) => {
    const bound = Object.entries(parameters).filter(
      ([name, { estimate }]) =>
        (/^(alpha|beta)/.test(name) && estimate < 1e-5) || (name === 'nu' && estimate > 0.99 * LARGEST_NU),
    );
    return (
      posterior.method.method === 'mle' &&
      bound.length > 0 &&
      `The maximum lies on the edge of what is allowed for ${bound.map(([name]) => name).join(' and ')}, where ` +
        'standard errors and bands do not have their usual meaning. The default method, fast, handles this.'
    );
  },

  'outer-product-errors': ({ posterior }) =>
    posterior.quality.standardErrors === 'outer-product' &&
    'The likelihood is not curved downwards in every direction at its maximum, so the standard errors and bands ' +
      'come from the outer product of the daily scores, and are only a guide.',
};

export function warningsOf(findings: Findings): Warning[] {
  return Object.entries(CHECKS).flatMap(([code, check]) => {
    const message = check(findings);
    return message ? [{ code, message }] : [];
  });
}

function stoppedAt({ quality: { rHat, effectiveSampleSize } }: Posterior): string {
  if (rHat === null || effectiveSampleSize === null) return '';
  return ` (R̂ is ${rHat.toFixed(3)} and should be under 1.01; ${Math.round(effectiveSampleSize)} effective draws should be 400 or more)`;
}
