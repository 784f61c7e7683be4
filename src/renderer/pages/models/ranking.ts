import type { Backtest, Scores } from '../../../engine/backtest/types';
import { modelLabel } from '../../../engine/labels';
import type { Comparison } from '../../../engine/comparison/types';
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

const SHORT_LIST = 6;

/** The first few, with the model in use and the yardsticks, which have no model, wherever they stand. */
export function shortList<Line>(
  lines: Line[],
  modelOf: (line: Line) => ModelSpec | null,
  inUse: ModelSpec,
): Line[] {
  return lines.filter((line, index) => {
    const model = modelOf(line);
    return index < SHORT_LIST || !model || isSameModel(model, inUse);
  });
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
