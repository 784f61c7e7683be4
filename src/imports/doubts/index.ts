import { withSeverity } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { allSteps, leavesOut } from '../returns';
import { DAYS_WATCHED } from '../series/repeated-days';
import type { ImportedSeries, Selection } from '../types';
import { flatDayFindings, interpolatedWeekends } from './flat-days';
import { futureFindings } from './future';
import { doubtsAboutValues, strayEnds } from './values';

/** Rows that were left out matter only while their days are among those used. */
function weighRows(finding: Warning, isLeftOut: (date: string) => boolean): Warning {
  const { code, dates } = finding;
  if (!dates || (code !== 'faulty-rows' && code !== 'stray-date')) return withSeverity(finding);
  return { ...finding, severity: dates.every(isLeftOut) ? 'note' : 'warning' };
}

/** A repeated day matters while it is recent and used, and a former ticker's history while any of it is used. */
function stillMatters({ code, dates = [] }: Warning, series: ImportedSeries, selection: Selection): boolean {
  const [date] = dates;
  if (code === 'renamed-series') return (selection.from ?? '') < date;
  if (code !== 'repeated-day') return true;
  return !leavesOut(selection)(date) && Boolean(series.dates?.slice(-DAYS_WATCHED).includes(date));
}

/** These follow from the part of the values that is used, so what was said of the whole file does not hold. */
const ONLY_OF_VALUES = ['stale-run', 'filled-weekends', 'simple-returns', 'future-date'];

/**
 * What is known of how a series was read: what the importer said of its rows, and what follows from its
 * values. The latter needs no file, so it also reaches a history that was stored long ago.
 */
export function readingFindings(series: ImportedSeries, selection: Selection = {}): Warning[] {
  const isLeftOut = leavesOut(selection);
  const steps = allSteps(series, selection);
  const strays = strayEnds(series, isLeftOut);
  const ofValues = [
    ...doubtsAboutValues(series, steps),
    ...(strays.length > 0 ? strays : futureFindings(series, isLeftOut)),
    ...flatDayFindings(steps, selection.keepFlatDays ?? false),
    ...interpolatedWeekends(steps),
  ];
  const covered = [...ONLY_OF_VALUES, ...ofValues.map(({ code }) => code)];
  const ofRows = series.warnings.filter(
    (each) => !covered.includes(each.code) && stillMatters(each, series, selection),
  );
  return [...ofValues, ...ofRows.map((finding) => weighRows(finding, isLeftOut))];
}

/** What is said of a table is said for each of its series. Here it stands once, as it was last weighed. */
export function distinct(findings: Warning[]): Warning[] {
  return [...new Map(findings.map((finding) => [finding.message, finding])).values()];
}
