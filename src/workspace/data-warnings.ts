import type { Warning } from '../engine/types';
import type { ImportedSeries, Selection } from '../imports/types';

/** The warnings about a series that its selection has not answered. */
export function dataWarnings(series: ImportedSeries, { corrections = [] }: Selection): Warning[] {
  return series.warnings.filter(
    ({ correction }) => !corrections.some(({ date }) => date === correction?.date),
  );
}
