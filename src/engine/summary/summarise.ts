import { version } from '../../../package.json';
import { moveFindings, warningsOf } from '../findings';
import { centralEnsemble } from '../forecast/ensemble';
import { forecastVolatility, HORIZON_DAYS } from '../forecast/forecast';
import { fitPosterior } from '../inference/fit';
import { kernelName, logLikelihoodAt } from '../kernel';
import { layoutOf } from '../models/layout';
import { finite } from '../numerics/finite';
import { type Observations, observationsOf } from '../observations';
import { requireWhole } from '../options';
import { summariseParameters } from '../posterior/parameters';
import { standardRisk } from '../risk';
import { dateOf } from '../series';
import type { FitOptions, FitProgress, ModelSpec, Posterior, ReturnSeries } from '../types';
import { choiceOf, inputsUsed } from './choice';
import { dataHash } from './data-hash';
import type { Fit } from './types';

/** Fits a model, and gives its parameters, forecast, risk and warnings. */
export function fit(
  series: ReturnSeries,
  options?: FitOptions,
  onProgress?: (progress: FitProgress) => void,
): Fit {
  const posterior = fitPosterior(series, options, onProgress);
  const summary = summarise(posterior, series);
  return { ...summary, warnings: [...summary.warnings, ...moveFindings({ posterior, series })] };
}

/** `days` is how far ahead to forecast the volatility. */
export function summarise(posterior: Posterior, series: ReturnSeries, days = HORIZON_DAYS): Fit {
  requireWhole('The number of days to forecast', days, 1, HORIZON_DAYS);
  const risk = standardRisk(centralEnsemble(posterior, series), posterior.method.seed);
  return fitOf(posterior, series, forecastVolatility(posterior, series, days), risk);
}

/** For a table: the forecast at its key horizons alone, and no risk, which the caller calculates as it was asked. */
export function summariseInBrief(posterior: Posterior, series: ReturnSeries): Fit {
  return fitOf(posterior, series, forecastVolatility(posterior, series, HORIZON_DAYS, true), []);
}

function fitOf(
  posterior: Posterior,
  series: ReturnSeries,
  forecast: Fit['forecast'],
  risk: Fit['risk'],
): Fit {
  const { model, method, count, converged, quality } = posterior;
  const observations = observationsOf(series, count);
  const { returns } = observations;
  const parameters = summariseParameters(posterior);
  const estimate = Float64Array.from(Object.values(parameters), (parameter) => parameter.estimate);
  return finite<Fit>({
    series: {
      name: series.name,
      count,
      firstDate: dateOf(series, 0),
      lastDate: dateOf(series, count - 1),
      ...(series.levelUnit && { levelUnit: series.levelUnit }),
    },
    model,
    choice: choiceOf(posterior, series),
    inputs: ['close', ...inputsUsed(posterior, series)],
    method: method.method,
    converged,
    parameters,
    ...criteria(model, observations, estimate),
    forecast,
    risk,
    quality,
    provenance: { dataHash: dataHash(returns, series.dates), version, settings: method },
    timing: { fitMs: posterior.fitMs },
    kernel: kernelName(),
    warnings: warningsOf({ posterior, series, returns, parameters, forecast }),
  });
}

/** The log-likelihood at the estimate, and the criteria that follow from it. */
export function criteria(
  model: ModelSpec,
  observations: Observations,
  estimate: Float64Array,
): Pick<Fit, 'logLikelihood' | 'aic' | 'bic'> {
  const layout = layoutOf(model);
  const logLikelihood = logLikelihoodAt(layout, observations, estimate);
  return {
    logLikelihood,
    aic: 2 * layout.size - 2 * logLikelihood,
    bic: layout.size * Math.log(observations.returns.length) - 2 * logLikelihood,
  };
}
