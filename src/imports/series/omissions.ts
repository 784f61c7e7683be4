import { isoDate, weekday } from '../../engine/calendar/days';
import { note, warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { listSome, plural } from '../../text';
import { isNumber } from '../cells/numbers';
import { place } from '../source/grid';
import { shortNumberNote } from '../table/cut-numbers';
import { isSizeable, RECENT_ROWS } from '../table/damage';
import type { Selection } from '../types';
import { describeUnreadable, type ColumnValues, type SeriesSource } from './observations';
import { sparedRowsNote } from './spared-rows';

/** What of a series' rows was not taken as it stands. */
export function omissions(
  { name, table, column, timeline }: SeriesSource,
  found: ColumnValues,
  selection?: Selection,
): Warning[] {
  const { grid } = table;
  const { calendar } = timeline;
  const locate = (row: number): string =>
    calendar ? `${isoDate(calendar.days[row])} (${place(grid, row)})` : place(grid, row);
  const findings = sparedRowsNote(name, grid, calendar, found.sparedRows, selection);

  const strays = timeline.strayRows.filter((row) => isNumber(grid.cell(row, column.index)));
  if (calendar && strays.length > 0) {
    const text = `${name} was read without ${listSome(strays, locate)}, far from the dates around it. If the year is mistyped, correct it in the file.`;
    const dates = strays.slice(0, 20).map((row) => isoDate(calendar.days[row]));
    findings.push(warning('stray-date', text, { dates }));
  }
  if (timeline.liveRow !== undefined) {
    const text = `${name} was read without ${locate(timeline.liveRow)}, a quote from inside the week or month of the row before it.`;
    findings.push(note('live-row', text));
  }
  if (found.earlierBars > 0) {
    const text = `${name} has several bars a day. The last of each day was kept, and ${plural(found.earlierBars, 'earlier bar')} left out.`;
    findings.push(warning('intraday', text));
  }
  const unreadable = found.unreadableRows;
  if (unreadable.length > 0) {
    const matters =
      timeline.rows.slice(-RECENT_ROWS).includes(unreadable[unreadable.length - 1]) ||
      isSizeable(unreadable.length, found.values.length);
    const text = `${name} was read without ${describeUnreadable(table, column, unreadable)}.`;
    findings.push((matters ? warning : note)('rows-left-out', text));
  }
  // No value on a weekend is no news.
  const missing = found.missingRows.filter((row) => !calendar || weekday(calendar.days[row]) % 6 !== 0);
  if (missing.length > 0) {
    const text = `${name} has no value on ${plural(missing.length, 'row')}, left out: ${listSome(missing, locate)}.`;
    findings.push(note('missing-values', text));
  }
  if (found.repeatedRows.length > 0) {
    const text = `${name} has ${plural(found.repeatedRows.length, 'repeated row')}, read once: ${listSome(found.repeatedRows, locate)}.`;
    findings.push(note('repeated-rows', text));
  }
  return [...findings, ...shortNumberNote(name, table, column, found.rows)];
}
