import { withSeverity } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { allSteps, leavesOut } from '../returns';
import type { ImportedSeries, Selection } from '../types';
import { flatDayFindings } from './flat-days';
import { doubtsAboutValues, strayEnds } from './values';

/** Rows that were left out matter only while their days are among those used. */
function weighRows(finding: Warning, isLeftOut: (date: string) => boolean): Warning {
  const { code, dates } = finding;
  if (!dates || (code !== 'faulty-rows' && code !== 'stray-date')) return withSeverity(finding);
  return { ...finding, severity: dates.every(isLeftOut) ? 'note' : 'warning' };
}

/**
 * What is known of how a series was read: what the importer said of its rows, and what follows from its
 * values. The latter need no file, so they also reach a history that an earlier reading stored.
 */
export function readingFindings(series: ImportedSeries, selection: Selection = {}): Warning[] {
  const isLeftOut = leavesOut(selection);
  const steps = allSteps(series, selection);
  const ofValues = [
    ...doubtsAboutValues(series, steps),
    ...strayEnds(series, isLeftOut),
    ...flatDayFindings(steps, selection.keepFlatDays ?? false),
  ];
  const ofRows = series.warnings
    .filter(({ code }) => !['stale-run', 'filled-weekends', 'simple-returns'].includes(code))
    .filter(({ code }) => !ofValues.some((finding) => finding.code === code));
  return [...ofValues, ...ofRows.map((finding) => weighRows(finding, isLeftOut))];
}
