import {
  compileRecord,
  expectedVolatilities,
  fitCandidate,
  fitPosterior,
  modelLabel,
  rankCandidates,
  recordOptions,
  scoreCandidate,
} from '../../engine';
import { RECOMMENDED_MODEL, VARIANCE_NAMES } from '../../engine/catalogue';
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

/** The model in use, beside each other variance model under the same law and mean. `compare` tries the laws too. */
export function rankModels(fitted: Fitted, depth: Depth): Ranking {
  const { model, method } = fitted.posterior;
  const { dist, mean, prior } = model;
  const rivals = VARIANCE_NAMES.filter((name) => name !== RECOMMENDED_MODEL)
    .filter((name) => name !== model.variance || model.order.some((lags) => lags !== 1))
    .map((variance) => ({ variance, dist, mean, prior, seed: method.seed }));
  return depth === 'thorough' ? rankThoroughly(fitted, rivals) : rankBriefly(fitted, rivals);
}

/** With each model's evidence, and its record out of sample. */
function rankThoroughly({ posterior, series }: Fitted, rivals: FitOptions[]): Ranking {
  const own = { ...posterior.model, seed: posterior.method.seed };
  const { fits, leftOut } = fitEach([own, ...rivals], (candidate) => fitCandidate(series, candidate));
  // Auto's evidence is that of its last ten years alone, and would dwarf any for the whole series.
  const auto = fits.find(({ model }) => model.variance === RECOMMENDED_MODEL);
  const ranked = rankCandidates(fits.filter((fit) => fit !== auto));
  const models = [...(auto ? [{ ...auto, logEvidence: undefined }] : []), ...ranked.models];
  const apart = auto
    ? 'Auto is fitted to forecast and is not ranked: its record follows. Among the others: '
    : '';
  const recorded = auto ? [own, ...recordOptions(ranked).slice(1)] : recordOptions(ranked);
  return {
    models: models.map((fit) => ({
      ...fit,
      volatilities: fit.forecast.days.map(({ volatility }) => volatility.mean),
    })),
    verdict: apart + ranked.verdict + leftOut,
    record: compileRecord(
      series,
      recorded.map((each) => scoreCandidate(series, each)),
    ),
  };
}

/** The rivals are fitted by maximum likelihood, which is all that BIC needs and several times as quick. */
function rankBriefly({ posterior, series }: Fitted, rivals: FitOptions[]): Ranking {
  const describe = (fit: Posterior): RankedModel => ({
    model: fit.model,
    converged: fit.converged,
    ...criteria(fit.model, returnsOf(series, fit.count), estimateOf(fit)),
    volatilities: expectedVolatilities(fit, series, HORIZON_DAYS),
  });
  const { fits, leftOut } = fitEach(rivals, (candidate) =>
    describe(fitPosterior(series, { ...candidate, method: 'mle' })),
  );
  const models = [describe(posterior), ...fits].sort((a, b) => a.bic - b.bic);
  const [best, second] = models;
  const verdict = `${modelLabel(best.model)} fits the past best, by ${(second.bic - best.bic).toFixed(1)} points of BIC. The rivals of the model in use are fitted by maximum likelihood. A closer fit need not forecast better: a report on this instrument alone gives each model's record.`;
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
