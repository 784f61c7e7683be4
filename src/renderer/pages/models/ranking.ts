import type { Backtest, Scores } from '../../../engine/backtest/types';
import { modelLabel } from '../../../engine/labels';
import type { Comparison, ForecastRecord } from '../../../engine/comparison/types';
import type { ModelSpec } from '../../../engine/types';
import type { Format } from '../../../format';

export type Criterion = 'bic' | keyof Scores;

/** A candidate's record on days that it had not seen, or why it has none. */
export type Trial = Pick<Backtest, 'scores' | 'period' | 'unconvergedDays'> | { reason: string };

export interface RankedModel {
  label: string;
  candidate: Comparison['models'][number];
  trial: Trial | undefined;
  scores: Scores | null;
}

const SCORE_NAMES: Record<keyof Scores, string> = { logScore: 'log score', qlike: 'QLIKE' };

/** Whatever law and mean `auto` chose, it is one forecaster. */
export function isSameModel(a: ModelSpec, b: ModelSpec): boolean {
  return a.variance === 'auto' ? b.variance === 'auto' : modelLabel(a) === modelLabel(b);
}

const SHORT_LIST = 5;

/** The first few of some ranked lines, and any other that `stays`. */
export function shortList<Line>(lines: Line[], stays: (line: Line) => boolean): Line[] {
  return lines.filter((line, index) => index < SHORT_LIST || stays(line));
}

type RecordRow = ForecastRecord['rows'][number];

/** By the geometric mean of the losses. The short list keeps `auto`, the model in use, the yardsticks and each horizon's best. */
export function rankRecord({ rows }: ForecastRecord, inUse: ModelSpec, all: boolean): RecordRow[] {
  const meanLoss = ({ scores }: RecordRow): number =>
    scores.reduce((sum, { ratio }) => sum + Math.log(ratio), 0);
  return shortList(
    rows.toSorted((a, b) => meanLoss(a) - meanLoss(b)),
    ({ model, scores }) =>
      all ||
      !model ||
      model.variance === 'auto' ||
      isSameModel(model, inUse) ||
      scores.some(({ standing }) => standing === 'best'),
  );
}

/** Lower is better, and a model with no score comes last. */
function loss({ candidate, scores }: RankedModel, criterion: Criterion): number {
  if (criterion === 'bic') return candidate.bic;
  const score = scores?.[criterion] ?? null;
  if (score === null) return Number.MAX_VALUE;
  return criterion === 'logScore' ? -score : score;
}

/** `trials` are by model label. */
export function rankModels(
  { models }: Comparison,
  trials: Record<string, Trial | undefined>,
  criterion: Criterion,
): RankedModel[] {
  return models
    .map((candidate) => {
      const label = modelLabel(candidate.model);
      const trial = trials[label];
      return { label, candidate, trial, scores: trial && 'scores' in trial ? trial.scores : null };
    })
    .sort((a, b) => loss(a, criterion) - loss(b, criterion));
}

export function scoreVerdict(ranked: RankedModel[], criterion: keyof Scores, format: Format): string {
  const [best, second] = ranked;
  const reasons = ranked.flatMap(({ label, trial }) =>
    trial && 'reason' in trial ? [`${label}: ${trial.reason}`] : [],
  );
  if (!best?.trial || 'reason' in best.trial) return `No candidate could be tested. ${reasons[0] ?? ''}`;
  const { count, firstDate, lastDate } = best.trial.period;
  const period = `${format.count(count, 'day')} from ${format.date(firstDate)} to ${format.date(lastDate)}`;
  const lead = second?.scores
    ? `, ahead of ${second.label} by ${format.number(loss(second, criterion) - loss(best, criterion), 4)} a day`
    : '';
  const untested = reasons.length > 0 ? ` Not tested: ${reasons[0]}` : '';
  return `Out of sample, over the ${period}, ${best.label} has the best ${SCORE_NAMES[criterion]}${lead}. A small lead may be chance: the record above tests for that.${untested}`;
}
