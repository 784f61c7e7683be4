import { InputError } from '../../engine/errors';
import { isoDate } from '../../engine/calendar/days';
import { isMissing, parseNumber } from '../cells/numbers';
import { listSome, plural } from '../../text';
import { quote } from '../cells/text';
import { place } from '../source/grid';
import type { Column } from '../table/columns';
import { isTooMany } from '../table/damage';
import type { Table } from '../table/locate';
import { headingKey } from '../table/vocabulary';
import type { DecimalMark } from '../types';
import type { Calendar } from './calendar';

/** An instrument's rows, oldest first. All the columns of a wide table share one. */
export interface Timeline {
  rows: number[];
  calendar: Calendar | null;
  /** Spelled once for every series that has a value on each row. */
  dates?: string[];
}

/** One column's values on one timeline, one a day. */
export interface Observations {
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
}

/** Numbers that databases write for "no value". */
const MISSING_CODES = new Set([-66, -77, -88, -99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -99999]);
/** Under these headings a minus marks a midpoint of bid and ask, and a zero marks no price. */
const SIGNED_PRICES = new Set(['prc', 'dlyprc', 'altprc']);

export function toTimeline(rows: number[], calendar: Calendar | null): Timeline {
  if (!calendar) return { rows, calendar };
  const { stamps } = calendar;
  const isSorted = rows.every((row, index) => index === 0 || stamps[row] >= stamps[rows[index - 1]]);
  return { rows: isSorted ? rows : rows.toSorted((a, b) => stamps[a] - stamps[b]), calendar };
}

export function datesOf(timeline: Timeline, rows: number[]): string[] | null {
  const { calendar } = timeline;
  if (!calendar) return null;
  const spell = (): string[] => rows.map((row) => isoDate(calendar.days[row]));
  return rows === timeline.rows ? (timeline.dates ??= spell()) : spell();
}

function conflict(
  { grid, label }: Table,
  name: string,
  column: Column,
  day: number,
  rows: number[],
): InputError {
  const sides = rows.map((row) => `${grid.cell(row, column.index)} on ${place(grid, row)}`).join(' and ');
  return new InputError(
    'duplicate-date',
    `${label}: ${name} has the same date, ${isoDate(day)}, with two different values: ${sides}. Remove the wrong row, then import again.`,
  );
}

export function readObservations(
  table: Table,
  name: string,
  column: Column,
  timeline: Timeline,
  mark: DecimalMark,
): Observations {
  const { grid } = table;
  const { calendar } = timeline;
  const isSigned = SIGNED_PRICES.has(headingKey(column.field));
  const values = new Array<number>(timeline.rows.length);
  const rows = new Array<number>(timeline.rows.length);
  const found: Observations = {
    values,
    rows,
    missingRows: [],
    unreadableRows: [],
    earlierBars: 0,
    repeatedRows: [],
  };
  let count = 0;
  let missingInside = 0;
  for (const row of timeline.rows) {
    const cell = grid.cell(row, column.index);
    let value = parseNumber(cell, mark);
    if (!(value > 0)) {
      const isCode = isSigned ? value === 0 : MISSING_CODES.has(value);
      if (isCode || Number.isNaN(value)) {
        if (!isCode && !isMissing(cell)) found.unreadableRows.push(row);
        else if (count > 0) found.missingRows.push(row);
        continue;
      }
      if (isSigned) value = -value;
    }
    if (calendar && count > 0 && calendar.days[row] === calendar.days[rows[count - 1]]) {
      count--;
      if (calendar.stamps[row] !== calendar.stamps[rows[count]]) found.earlierBars++;
      else if (value === values[count]) found.repeatedRows.push(row);
      else throw conflict(table, name, column, calendar.days[row], [rows[count], row]);
    }
    values[count] = value;
    rows[count++] = row;
    missingInside = found.missingRows.length;
  }
  values.length = rows.length = count;
  found.missingRows.length = missingInside;
  if (count === timeline.rows.length) found.rows = timeline.rows;
  if (found.unreadableRows.length > 0 && isTooMany(found.unreadableRows.length, count + found.earlierBars)) {
    throw new InputError(
      'unreadable-values',
      `${table.label}: ${name} has ${describeUnreadable(table, column, found.unreadableRows)}. Correct them, or write every number the same way.`,
    );
  }
  return found;
}

export function describeUnreadable({ grid }: Table, { index }: Column, rows: number[]): string {
  const places = listSome(rows, (row) => `${quote(grid.cell(row, index))} on ${place(grid, row)}`);
  return `${plural(rows.length, 'cell')} that cannot be read as a number: ${places}`;
}
