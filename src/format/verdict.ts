import type { Scores } from '../engine/backtest/types';
import { lossBy } from '../engine/comparison/ranking';
import type { RankedModel } from '../engine/comparison/types';
import { modelLabel } from '../engine/labels';
import type { Format } from './locale';

const SCORE_NAMES: Record<keyof Scores, string> = { logScore: 'log score', qlike: 'QLIKE' };

/** Which of some models, ranked by a score of their backtests, did best. `period` is the step of the data. */
export function scoreVerdict(
  ranked: RankedModel[],
  criterion: keyof Scores,
  format: Format,
  period: string,
): string {
  const [best, second] = ranked;
  const reasons = ranked.flatMap(({ model, trial }) =>
    trial && 'reason' in trial ? [`${modelLabel(model)}: ${trial.reason}`] : [],
  );
  if (!best?.trial || 'reason' in best.trial) return `No candidate could be tested. ${reasons[0] ?? ''}`;
  const { count, firstDate, lastDate } = best.trial.period;
  const span = `${format.count(count, period)} from ${format.date(firstDate)} to ${format.date(lastDate)}`;
  const lead = second?.scores
    ? `, ahead of ${modelLabel(second.model)} by ${format.number(lossBy(criterion, second) - lossBy(criterion, best), 4)} a ${period}`
    : '';
  const untested = reasons.length > 0 ? ` Not tested: ${reasons[0]}` : '';
  return `Out of sample, over the ${span}, ${modelLabel(best.model)} has the best ${SCORE_NAMES[criterion]}${lead}. A small lead may be chance: the table above tests for that.${untested}`;
}
