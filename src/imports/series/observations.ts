import { isoDate } from '../../engine/calendar/days';
import { InputError } from '../../engine/errors';
import { setting, words } from '../../engine/findings/words';
import { listSome, plural } from '../../text';
import { isMissing, parseNumber } from '../cells/numbers';
import { quote } from '../cells/text';
import { place } from '../source/grid';
import type { Column } from '../table/columns';
import type { Companions } from '../table/companions';
import { isTooMany } from '../table/damage';
import type { LocatedTable } from '../table/locate';
import { headingKey } from '../table/vocabulary';
import type { DecimalMark } from '../types';
import type { IsSpared } from './spared-rows';
import type { DatedRows } from './timeline';

/** Where a series is to be read from. */
export interface SeriesSource {
  name: string;
  /** The name as far as the table gives it, without that of its sheet or its file. */
  ownName: string;
  table: LocatedTable;
  column: Column;
  companions: Companions;
  timeline: DatedRows;
  isSpared: IsSpared;
}

/** One column's values on one timeline, one a day. */
export interface ColumnValues {
  values: number[];
  /** The row of each value. */
  rows: number[];
  /** Rows between the first value and the last that have none. */
  missingRows: number[];
  unreadableRows: number[];
  /** Rows that a later bar of the same day replaced. */
  earlierBars: number;
  /** Rows that say again what another says. */
  repeatedRows: number[];
  /** Rows that would refuse the series, were their days used. */
  sparedRows: number[];
}

/** Numbers that databases write for "no value". */
const MISSING_CODES = new Set([-66, -77, -88, -99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -99999]);
/** Under these headings a minus marks a midpoint of bid and ask, and a zero marks no price. */
const SIGNED_PRICES = new Set(['prc', 'dlyprc', 'altprc']);

/** A spread of −66 basis points that follows one of −60 is no code. */
const isMissingCode = (value: number, previous: number | undefined): boolean =>
  MISSING_CODES.has(value) && !(previous !== undefined && Math.abs(previous / value - 1) < 0.5);

function conflict(
  { table: { grid, label }, name, column, timeline }: SeriesSource,
  day: number,
  rows: number[],
): InputError {
  const sides = rows.map((row) => `${grid.cell(row, column.index)} on ${place(grid, row)}`).join(' and ');
  const date = isoDate(day);
  const dayCount = new Set(timeline.rows.map((row) => timeline.calendar?.stamps[row])).size;
  if (dayCount > 2 && dayCount <= timeline.rows.length / 2) {
    return new InputError(
      'duplicate-date',
      words`${label}: ${name} has the same date, ${date}, with two different values: ${sides}. Most dates repeat, so the rows seem to be of several instruments. Add a column of their names, or choose it with ${setting('nameColumns')}.`,
    );
  }
  return new InputError(
    'duplicate-date',
    `${label}: ${name} has the same date, ${date}, with two different values: ${sides}. Remove the wrong row, or exclude the day.`,
    { dates: [date], remedies: [{ kind: 'exclude', date }] },
  );
}

function checkUnreadable({ table, name, column }: SeriesSource, found: ColumnValues): void {
  const { unreadableRows, values, earlierBars } = found;
  if (unreadableRows.length === 0 || !isTooMany(unreadableRows.length, values.length + earlierBars)) return;
  throw new InputError(
    'unreadable-values',
    `${table.label}: ${name} has ${describeUnreadable(table, column, unreadableRows)}. Correct them, or write every number the same way.`,
  );
}

const observed = (values: number[], rows: number[]): ColumnValues => ({
  values,
  rows,
  missingRows: [],
  unreadableRows: [],
  earlierBars: 0,
  repeatedRows: [],
  sparedRows: [],
});

/** The usual case, at a fraction of the cost: a plain positive number on each of different days. */
function readPlainly(
  { table: { grid }, column, timeline }: SeriesSource,
  mark: DecimalMark,
  numbers?: Float64Array | null,
): number[] | null {
  const { rows, repeatsDays } = timeline;
  if (repeatsDays || !grid.number) return null;
  const values = new Array<number>(rows.length);
  for (let at = 0; at < rows.length; at++) {
    const value = numbers ? numbers[rows[at]] : grid.number(rows[at], column.index, mark);
    if (!(value > 0)) return null;
    values[at] = value;
  }
  return values;
}

export function readObservations(source: SeriesSource, mark: DecimalMark): ColumnValues {
  const { table, column, timeline, isSpared } = source;
  const { grid } = table;
  const numbers = grid.numbers?.(column.index, mark);
  const plain = readPlainly(source, mark, numbers);
  if (plain) return observed(plain, timeline.rows);
  const { calendar } = timeline;
  const isSigned = SIGNED_PRICES.has(headingKey(column.field));
  const values = new Array<number>(timeline.rows.length);
  const rows = new Array<number>(timeline.rows.length);
  const found = observed(values, rows);
  let count = 0;
  let missingInside = 0;
  let disputedDay: number | null = null;
  for (const row of timeline.rows) {
    let value = numbers ? numbers[row] : (grid.number?.(row, column.index, mark) ?? NaN);
    if (Number.isNaN(value)) value = parseNumber(grid.cell(row, column.index), mark);
    if (!(value > 0)) {
      const isCode = isSigned ? value === 0 : isMissingCode(value, values[count - 1]);
      if (isCode || Number.isNaN(value)) {
        if (!isCode && !isMissing(grid.cell(row, column.index)))
          (isSpared(row) ? found.sparedRows : found.unreadableRows).push(row);
        else if (count > 0) found.missingRows.push(row);
        continue;
      }
      if (isSigned) value = -value;
    }
    if (calendar && calendar.days[row] === disputedDay) {
      found.sparedRows.push(row);
      continue;
    }
    if (calendar && count > 0 && calendar.days[row] === calendar.days[rows[count - 1]]) {
      count--;
      if (calendar.stamps[row] !== calendar.stamps[rows[count]]) found.earlierBars++;
      else if (value === values[count]) found.repeatedRows.push(row);
      else if (!isSpared(row)) throw conflict(source, calendar.days[row], [rows[count], row]);
      else {
        found.sparedRows.push(rows[count], row);
        disputedDay = calendar.days[row];
        continue;
      }
    }
    values[count] = value;
    rows[count++] = row;
    missingInside = found.missingRows.length;
  }
  values.length = rows.length = count;
  found.missingRows.length = missingInside;
  if (count === timeline.rows.length) found.rows = timeline.rows;
  checkUnreadable(source, found);
  return found;
}

export function describeUnreadable({ grid }: LocatedTable, { index }: Column, rows: number[]): string {
  const places = listSome(rows, (row) => `${quote(grid.cell(row, index))} on ${place(grid, row)}`);
  return `${plural(rows.length, 'cell')} that cannot be read as a number: ${places}`;
}
