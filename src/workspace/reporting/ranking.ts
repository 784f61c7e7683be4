import {
  candidateOptions,
  compileRecord,
  expectedVolatilities,
  fitCandidate,
  fitPosterior,
  modelLabel,
  rankCandidates,
  recordOptions,
  scoreCandidate,
} from '../../engine';
import { RECOMMENDED_MODEL, VARIANCE_CHOICES } from '../../engine/catalogue';
import { FitError } from '../../engine/errors';
import { HORIZON_DAYS } from '../../engine/forecast/forecast';
import { estimateOf } from '../../engine/inference/draws';
import { returnsOf } from '../../engine/series';
import { criteria } from '../../engine/summary/summarise';
import type { FitOptions, Posterior } from '../../engine/types';
import { valueOf } from '../../reports/contents';
import type { Depth, RankedModel, Ranking } from '../../reports/types';
import type { Fitted } from '../instruments/load';
import { attempt } from './attempt';

export function rankModels(fitted: Fitted, depth: Depth): Ranking {
  return depth === 'thorough' ? rankThoroughly(fitted) : rankBriefly(fitted);
}

/** As `compare` does, with the instrument's own order where it is not the usual one. */
function rankThoroughly({ posterior: { model, method }, series }: Fitted): Ranking {
  const shared = { mean: model.mean, prior: model.prior, seed: method.seed };
  const isUsual = model.order.every((lags) => lags === 1);
  const options = [...candidateOptions(shared), ...(isUsual ? [] : [{ ...model, ...shared }])];
  const { fits, leftOut } = fitEach(options, (candidate) => fitCandidate(series, candidate));
  const ranked = rankCandidates(fits);
  return {
    models: ranked.models.map((fit) => ({
      ...fit,
      volatilities: fit.forecast.days.map(({ volatility }) => volatility.mean),
    })),
    verdict: ranked.verdict + leftOut,
    record: compileRecord(
      series,
      recordOptions(ranked).map((each) => scoreCandidate(series, each)),
    ),
  };
}

/** Each variance model under the instrument's own law and mean, which hardly move a forecast of volatility. */
function rankBriefly({ posterior, series }: Fitted): Ranking {
  const { dist, mean, prior, variance } = posterior.model;
  const describe = (fit: Posterior): RankedModel => ({
    model: fit.model,
    converged: fit.converged,
    ...criteria(fit.model, returnsOf(series, fit.count), estimateOf(fit)),
    volatilities: expectedVolatilities(fit, series, HORIZON_DAYS),
  });
  const options = VARIANCE_CHOICES.filter(({ name }) => name !== variance && name !== RECOMMENDED_MODEL).map(
    ({ name }) => ({ variance: name, dist, mean, prior, seed: posterior.method.seed }),
  );
  const { fits, leftOut } = fitEach(options, (candidate) => describe(fitPosterior(series, candidate)));
  const models = [describe(posterior), ...fits].sort((a, b) => a.bic - b.bic);
  const [best, second] = models;
  const verdict = `${modelLabel(best.model)} fits the past best, by ${(second.bic - best.bic).toFixed(1)} points of BIC. A closer fit need not forecast better: a report on this instrument alone gives each model's record.`;
  return { models, verdict: verdict + leftOut, record: null };
}

function fitEach<Fit>(
  options: FitOptions[],
  fit: (candidate: FitOptions) => Fit,
): { fits: Fit[]; leftOut: string } {
  const outcomes = options.map((candidate) => attempt(() => fit(candidate)));
  const reasons = outcomes.flatMap((outcome) => ('reason' in outcome ? outcome.reason : []));
  if (reasons.length === outcomes.length) throw new FitError('no-candidate', reasons[0]);
  return {
    fits: outcomes.flatMap((outcome) => valueOf(outcome) ?? []),
    leftOut:
      reasons.length > 0
        ? ` ${reasons.length} of ${outcomes.length} candidates could not be fitted: ${reasons[0]}`
        : '',
  };
}
