import { PeerMoves } from '../engine/findings/moves/market';
import { BAR_CODES, barFindings } from './bars';
import { readingFindings } from './doubts';
import { applySelection, tradedSteps } from './returns';
import { ANOMALY_CODES, suspectMoves, unevenSteps } from './series/anomalies';
import type { ImportedSeries, ImportWarning, Selection } from './types';

const isAboutRows = ({ code }: ImportWarning): boolean =>
  !ANOMALY_CODES.includes(code) && !BAR_CODES.includes(code);

/** What is known of the part of a series that is used, but for its single moves, which a fit can judge better. */
export function dataFindings(series: ImportedSeries, selection: Selection): ImportWarning[] {
  const frame = applySelection(series, selection);
  return [
    ...unevenSteps(series.name, frame.dates),
    ...(selection.closesOnly ? [] : barFindings(series.name, frame, series.kind === 'level')),
    ...readingFindings(series, selection).filter(isAboutRows),
  ];
}

/**
 * The findings about the part of a series that is used. Those that follow from the values are worked
 * out anew, within the range and after the corrections; those about the file's rows are kept.
 */
export function seriesWarnings(series: ImportedSeries, selection: Selection = {}): ImportWarning[] {
  return [...suspectMoves(series, tradedSteps(series, selection)), ...dataFindings(series, selection)];
}

/** Gives each series of a file its `marketDays`, and its findings about gaps and about moves of its own. */
export function markSharedMoves(all: ImportedSeries[]): void {
  const steps = all.map((series) => tradedSteps(series));
  const market = all.length > 1 ? new PeerMoves(steps) : null;
  all.forEach((series, index) => {
    const marketDays = market?.sharedDays(steps[index]) ?? [];
    if (marketDays.length > 0) series.marketDays = marketDays;
    series.warnings = [
      ...suspectMoves(series, steps[index]),
      ...unevenSteps(series.name, series.dates),
      ...barFindings(series.name, series, series.kind === 'level'),
      ...series.warnings.filter(isAboutRows),
    ];
  });
}
