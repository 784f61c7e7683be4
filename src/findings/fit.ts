// The one way from a series as it was read to its posterior, for the workspace, the command line and books.
import { fitPosterior } from '../engine/inference/fit';
import type { FitOptions, FitProgress, Posterior, ReturnSeries } from '../engine/types';
import { toReturns } from '../imports/returns';
import type { ImportedSeries, Selection } from '../imports/types';

export interface FittedHistory {
  /** The series as it was read, and the part of it that `series` holds the returns of. */
  history: ImportedSeries;
  selection: Selection;
  series: ReturnSeries;
  posterior: Posterior;
}

export interface FitControl {
  /** Fits only so many of the first returns, and leaves the rest to updates. */
  count?: number;
  follow?(series: ReturnSeries): ((progress: FitProgress) => void) | undefined;
}

export function fitHistory(
  history: ImportedSeries,
  selection: Selection,
  options: FitOptions,
  { count, follow }: FitControl = {},
): FittedHistory {
  const series = toReturns(history, selection);
  const head = {
    ...series,
    dates: series.dates?.slice(0, count) ?? null,
    values: series.values.slice(0, count),
  };
  return { history, selection, series, posterior: fitPosterior(head, options, follow?.(series)) };
}
