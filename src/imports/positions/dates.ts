import { isoDate, NO_DAY } from '../../engine/calendar/days';
import { dayInOrder, parseDate, type WrittenDate } from '../cells/dates';
import { numericDateReaders } from '../cells/numeric-dates';
import { type Cell, quote } from '../cells/text';
import { AmbiguityError } from '../questions';
import { type Grid, rowCells } from '../source/grid';
import type { DateOrder } from '../types';
import type { RowCells } from './cells';
import type { Column, PositionsTable } from './table';

const DATE_IN_TEXT =
  /\b(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?[-/. ]+\p{L}{3,9}[-/., ]+\d{4}|\p{L}{3,9}[-. ]+\d\d?[-, ]+\d{4})\b/gu;
const SAYS_WHEN =
  /\bas (?:of|at|on)\b|\b(?:holdings|positions|portfolio|period|created|stand|stichtag|per)\b|^(?:report |valuation )?date\b/i;
const OTHER_DAY = /inception|launch|open(?:ed|ing)|since|matur|expir/i;

function written(cell: Cell, { traits }: Grid): WrittenDate | null {
  if (!/^\d+(?:\.0+)?$/.test(String(cell))) return parseDate(String(cell));
  return numericDateReaders(Number(cell), traits.serialOrigin)[0]?.(Number(cell)) ?? null;
}

/** The dates of one file, which all put the day and the month in one order. */
export class Dates {
  private orders: DateOrder[];

  constructor(
    private readonly table: PositionsTable,
    columns: (Column | undefined)[],
    given: DateOrder | undefined,
  ) {
    this.orders = given ? [given] : ['dmy', 'mdy'];
    for (const column of given ? [] : columns)
      for (const row of column ? table.rows : []) this.narrow(table.grid.cell(row, column?.index ?? 0));
  }

  /** Null for a cell that holds no date, or one whose order is open. */
  certain(cell: Cell): string | null {
    const readings = this.readings(cell);
    return readings.length === 1 ? readings[0] : null;
  }

  /** Null for a cell that holds no date. It asks where the order is open. */
  read(cells: RowCells, column: Column | undefined): string | null {
    const cell = cells.cell(column);
    const readings = this.readings(cell);
    if (readings.length < 2) return readings[0] ?? null;
    throw new AmbiguityError(
      `${cells.place}: ${quote(cell)} under ${quote(column?.heading ?? '')} can be ${readings.join(' or ')}, and no other date settles it.`,
      {
        option: 'dateOrder',
        text: `Which date is ${quote(cell)}?`,
        answers: [
          { value: 'dmy', label: `${readings[0]} (day first)` },
          { value: 'mdy', label: `${readings[1]} (month first)` },
        ],
      },
    );
  }

  /** The day that the rows above the table say the positions are of. Of a period, its end. */
  inTitles(rows: number[]): string | undefined {
    for (const row of rows) {
      const text = rowCells(this.table.grid, row).join(' ').trim().slice(0, 300);
      const last = SAYS_WHEN.test(text) && !OTHER_DAY.test(text) && text.match(DATE_IN_TEXT)?.at(-1);
      if (!last) continue;
      this.narrow(last);
      const date = this.certain(last);
      if (date) return date;
    }
    return undefined;
  }

  private narrow(cell: Cell): void {
    const open = this.orders.length > 1 && written(cell, this.table.grid)?.open;
    if (!open || !open.orders.includes('mdy')) return;
    const possible = this.orders.filter(
      (order) =>
        dayInOrder(open.fields, order) !== NO_DAY && (order === 'dmy' || !String(cell).includes('.')),
    );
    if (possible.length > 0) this.orders = possible;
  }

  private readings(cell: Cell): string[] {
    const date = written(cell, this.table.grid);
    if (!date?.open) return date ? [isoDate(date.day)] : [];
    const { fields, orders } = date.open;
    const allowed = this.orders.filter((order) => orders.includes(order));
    // A contract's year of two digits lies ahead, as a bond's of 55 does.
    const ahead = fields.with(
      2,
      fields[2] < 80 && allowed[0] !== 'ymd' ? fields[2] + 2000 : fields[2],
    ) as typeof fields;
    const days = (allowed.length > 0 ? allowed : [orders[0]]).map((order) => dayInOrder(ahead, order));
    return [...new Set(days.filter((day) => day !== NO_DAY))].map(isoDate);
  }
}
