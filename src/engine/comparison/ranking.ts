// Free of numerics, so that a window can rank candidates as they arrive.
import type { Scores } from '../backtest/types';
import { DISTRIBUTION_NAMES, RECOMMENDED_MODEL, VARIANCE_CHOICES } from '../catalogue';
import { modelLabel } from '../labels';
import { resolveOptions } from '../options';
import type { FitOptions, ModelSpec } from '../types';
import type { Candidate, Comparison, ForecastRecord, RankedModel, Trial } from './types';

/** Kass and Raftery's (1995) words for a difference in BIC, by its lower limit. */
const STRENGTHS: [number, string][] = [
  [10, 'very strong evidence'],
  [6, 'strong evidence'],
  [2, 'positive evidence'],
  [0, 'too little to choose between them'],
];

/** Each model with its usual distributions, less what the options already settle. A model that is asked for gets every distribution. */
export function candidateOptions(options: FitOptions = {}): FitOptions[] {
  const { model } = resolveOptions(options);
  const onlyOne = options.variance !== undefined || model.order.join() !== '1,1';
  const variances = onlyOne
    ? [{ name: model.variance, rivals: DISTRIBUTION_NAMES }]
    : VARIANCE_CHOICES.filter(({ rivals }) => rivals.length > 0);
  return variances.flatMap(({ name, rivals }) =>
    (options.dist ? [options.dist] : rivals).map((dist) => ({ ...options, variance: name, dist })),
  );
}

/** Whose forecasts a record holds: the recommended forecaster's, then those of the ranked candidates. */
export function recordOptions({ models }: Comparison): FitOptions[] {
  const seed = models[0]?.provenance.settings.seed;
  const candidates = models.map(({ model }) => ({ ...model, seed }));
  const isAmongThem = candidates.some(isRecommended);
  return isAmongThem ? candidates : [{ variance: RECOMMENDED_MODEL, seed }, ...candidates];
}

/** The probabilities come from the evidence, with every candidate equally likely beforehand. */
export function rankCandidates(candidates: Candidate[]): Comparison {
  const largest = Math.max(...candidates.map(({ logEvidence }) => logEvidence));
  const odds = ({ logEvidence }: Candidate): number => Math.exp(logEvidence - largest);
  const ranked = candidates.toSorted((a, b) => a.bic - b.bic);
  const total = ranked.reduce((sum, candidate) => sum + odds(candidate), 0);
  const models = ranked.map((candidate) => ({ ...candidate, probability: odds(candidate) / total }));
  return { models, verdict: verdictOn(models) };
}

/** What a verdict adds where some of `count` candidates failed. */
export function leftOut(failures: { message: string }[], count: number): string {
  return failures.length === 0
    ? ''
    : ` ${failures.length} of ${count} candidates could not be fitted: ${failures[0].message}`;
}

export const isRecommended = ({ variance }: ModelSpec): boolean => variance === RECOMMENDED_MODEL;

/** Whatever distribution and mean `auto` chose, it is one forecaster. */
export function isSameModel(a: ModelSpec, b: ModelSpec): boolean {
  return isRecommended(a) ? isRecommended(b) : modelLabel(a) === modelLabel(b);
}

export const asRanked = (fit: Candidate): RankedModel => ({
  ...fit,
  volatilities: fit.forecast.days.map(({ volatility }) => volatility.mean),
});

export type Criterion = 'bic' | keyof Scores;

/** Lower is better, and a model with no score comes last. */
export function lossBy(criterion: Criterion, { bic, scores }: RankedModel): number {
  const score = criterion === 'bic' ? bic : (scores?.[criterion] ?? null);
  if (score === null) return Number.MAX_VALUE;
  return criterion === 'logScore' ? -score : score;
}

/** `trials` are by model label. One with a day that did not converge marks its model. */
export function rankModels(
  { models }: Pick<Comparison, 'models'>,
  trials: Record<string, Trial | undefined> = {},
  criterion: Criterion = 'bic',
): RankedModel[] {
  return models
    .map((candidate) => {
      const trial = trials[modelLabel(candidate.model)];
      const tested = trial && 'scores' in trial ? trial : null;
      const converged = candidate.converged && !tested?.unconvergedDays;
      return { ...asRanked(candidate), converged, trial, scores: tested?.scores };
    })
    .sort((a, b) => lossBy(criterion, a) - lossBy(criterion, b));
}

type Performance = ForecastRecord['rows'][number];

/** The geometric mean of a forecaster's loss ratios over the horizons. */
export const overallLoss = ({ scores }: Performance): number =>
  Math.exp(scores.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / scores.length);

const SHORT_LIST = 5;

/** The first few of some ranked lines, and any other that `stays`. */
export function shortList<Line>(lines: Line[], stays: (line: Line) => boolean): Line[] {
  return lines.filter((line, index) => index < SHORT_LIST || stays(line));
}

/** The least loss first. The short list keeps `auto`, the model in use, the baselines and each horizon's best. */
export function rankRecord({ rows }: ForecastRecord, inUse: ModelSpec, all: boolean): Performance[] {
  return shortList(
    rows.toSorted((a, b) => overallLoss(a) - overallLoss(b)),
    ({ model, scores }) =>
      all ||
      !model ||
      isRecommended(model) ||
      isSameModel(model, inUse) ||
      scores.some(({ standing }) => standing === 'best'),
  );
}

function verdictOn(models: Comparison['models']): string {
  const [best, second] = models;
  if (!best) return 'No model has been fitted.';
  if (!second) return `${modelLabel(best.model)} is the only candidate.`;
  const margin = second.bic - best.bic;
  const strength = STRENGTHS.find(([least]) => margin >= least)?.[1];
  const likeliest = models.reduce((a, b) => (b.probability > a.probability ? b : a));
  const unconverged = models.filter(({ converged }) => !converged).length;
  return [
    `${modelLabel(best.model)} wins, by ${margin < 0.1 ? 'under 0.1' : margin.toFixed(1)} points of BIC over ${modelLabel(second.model)}: ${strength}.`,
    likeliest === best
      ? `Its posterior probability is ${percent(best.probability)}.`
      : `The evidence, which also weighs the priors, favours ${modelLabel(likeliest.model)} (${percent(likeliest.probability)} against ${percent(best.probability)}).`,
    ...(unconverged
      ? [`${unconverged} of the ${models.length} fits did not converge, so the ranking may be wrong.`]
      : []),
  ].join(' ');
}

function percent(probability: number): string {
  if (probability > 0.999) return 'over 99.9%';
  return probability < 0.001 ? 'under 0.1%' : `${(100 * probability).toFixed(1)}%`;
}
