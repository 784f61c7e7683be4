import { toDay } from './cells/days';
import { applySelection } from './returns';
import { ANOMALY_CODES, findAnomalies } from './series/anomalies';
import type { ImportedSeries, ImportWarning, Selection } from './types';

/**
 * The warnings about the part of a series that is used. Those that follow from the values are worked
 * out anew, within the range and after the corrections; those about the file's rows are kept.
 */
export function seriesWarnings(series: ImportedSeries, selection: Selection = {}): ImportWarning[] {
  const { dates, values } = applySelection(series, selection);
  const dayAt = (index: number): number => {
    const date = dates?.[index] ?? '';
    return toDay(+date.slice(0, 4), +date.slice(5, 7), +date.slice(8));
  };
  return [
    ...findAnomalies({ ...series, dates, values }, dayAt),
    ...series.warnings.filter(({ code }) => !ANOMALY_CODES.includes(code)),
  ];
}
