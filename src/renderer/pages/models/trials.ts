import type { Trial } from '../../../engine/comparison/types';
import { modelLabel } from '../../../engine/labels';
import type { ModelSpec } from '../../../engine/types';
import { request } from '../../../preload/client';
import type { InstrumentRow } from '../../../workspace/types';
import { followingFit } from '../../composables/instrument';
import { useAnswer, type Query } from '../../composables/query';
import { asRequestError, isCancelled } from '../../failure';

type Trials = Record<string, Trial>;

/** Backtests the models side by side on the same days. The progress holds those that have finished. */
export function useTrials(
  row: () => InstrumentRow,
  models: () => ModelSpec[] | null,
): Query<Trials, { fraction: number; trials: Trials }> {
  return useAnswer(
    () => (models() ? JSON.stringify(['trials', row().id, models()?.map(modelLabel).sort()]) : null),
    async ({ signal, onProgress }) => {
      const tested = models() ?? [];
      const trials: Trials = {};
      const fractions = tested.map(() => 0);
      const advance = (index: number, fraction: number): void => {
        fractions[index] = fraction;
        onProgress({ fraction: fractions.reduce((a, b) => a + b) / tested.length, trials: { ...trials } });
      };
      await Promise.all(
        tested.map(async (model, index) => {
          try {
            const { scores, period, unconvergedDays } = await request(
              'analysis.backtest',
              { id: row().id, start: null, options: model },
              { signal, onProgress: ({ fraction }) => advance(index, fraction) },
            );
            trials[modelLabel(model)] = { scores, period, unconvergedDays };
          } catch (error) {
            if (isCancelled(error)) throw error;
            trials[modelLabel(model)] = { reason: asRequestError(error).message };
          }
          advance(index, 1);
        }),
      );
      return trials;
    },
    followingFit(row),
  );
}
