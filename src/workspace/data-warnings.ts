import type { Warning } from '../engine/types';
import { seriesWarnings, VALUE_WARNING_CODES } from '../imports/quality';
import type { ImportedSeries, Selection } from '../imports/types';

/** The warnings about a file's rows, and those about the values that are left after the selection. */
export function dataWarnings(series: ImportedSeries, selection: Selection): Warning[] {
  const aboutRows = series.warnings.filter(({ code }) => !VALUE_WARNING_CODES.includes(code));
  return [...aboutRows, ...seriesWarnings(series, selection)];
}
