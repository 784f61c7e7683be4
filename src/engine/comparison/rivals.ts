import { RECOMMENDED_MODEL, VARIANCE_NAMES } from '../catalogue';
import { expectedVolatilities, HORIZON_DAYS } from '../forecast/forecast';
import { estimateOf } from '../inference/draws';
import { fitPosterior } from '../inference/fit';
import { modelLabel } from '../labels';
import { observationsOf } from '../observations';
import { criteria } from '../summary/summarise';
import type { FitOptions, Posterior, ReturnSeries } from '../types';
import { fitCandidate, fitEach } from './compare';
import { asRanked, isRecommended, rankCandidates, recordOptions } from './ranking';
import { compileRecord, scoreCandidate } from './record';
import type { RankedModel, Ranking } from './types';

interface Fitted {
  posterior: Posterior;
  series: ReturnSeries;
}

/** The model in use, beside each other variance model under the same distribution and mean. */
export function rankRivals(fitted: Fitted, thoroughly: boolean): Ranking {
  const { model, method } = fitted.posterior;
  const { dist, mean, prior } = model;
  const rivals = VARIANCE_NAMES.filter((name) => name !== RECOMMENDED_MODEL)
    .filter((name) => name !== model.variance || model.order.some((lags) => lags !== 1))
    .map((variance) => ({ variance, dist, mean, prior, seed: method.seed }));
  return thoroughly ? rankThoroughly(fitted, rivals) : rankBriefly(fitted, rivals);
}

/** With each model's evidence, and its performance out of sample. */
function rankThoroughly({ posterior, series }: Fitted, rivals: FitOptions[]): Ranking {
  const own = { ...posterior.model, seed: posterior.method.seed };
  const { fits, remark } = fitEach([own, ...rivals], (candidate) => fitCandidate(series, candidate));
  // Auto's evidence is that of its last ten years alone, and would dwarf any for the whole series.
  const auto = fits.find(({ model }) => isRecommended(model));
  const ranked = rankCandidates(fits.filter((fit) => fit !== auto));
  const models = [
    ...(auto ? [{ ...asRanked(auto), logEvidence: undefined }] : []),
    ...ranked.models.map(asRanked),
  ];
  const apart = auto
    ? 'Auto is fitted to forecast and is not ranked: its out-of-sample performance follows. Among the others: '
    : '';
  const recorded = auto ? [own, ...recordOptions(ranked).slice(1)] : recordOptions(ranked);
  return {
    models,
    verdict: apart + ranked.verdict + remark,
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
    ...criteria(fit.model, observationsOf(series, fit.count), estimateOf(fit)),
    volatilities: expectedVolatilities(fit, series, HORIZON_DAYS),
  });
  const { fits, remark } = fitEach(rivals, (candidate) =>
    describe(fitPosterior(series, { ...candidate, method: 'mle' })),
  );
  const models = [describe(posterior), ...fits].sort((a, b) => a.bic - b.bic);
  const [best, second] = models;
  const verdict = `${modelLabel(best.model)} fits the past best, by ${(second.bic - best.bic).toFixed(1)} points of BIC. The rivals of the model in use are fitted by maximum likelihood. A closer fit need not forecast better: a report on this instrument alone gives each model's out-of-sample performance.`;
  return { models, verdict: verdict + remark, record: null };
}
