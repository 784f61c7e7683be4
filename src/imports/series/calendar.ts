import { DAY_MS, isoDate, NO_DAY, toDay } from '../../engine/calendar/days';
import { InputError } from '../../engine/errors';
import { setting, warning, words } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { dayInOrder, parseTime, type WrittenDate } from '../cells/dates';
import { clockFromDigits } from '../cells/numeric-dates';
import { quote } from '../cells/text';
import { AmbiguityError } from '../questions';
import { place, range } from '../source/grid';
import type { Column } from '../table/columns';
import type { LocatedTable } from '../table/locate';
import type { DateOrder } from '../types';
import { shiftedWeek } from './shifted-week';

/** The dates of one block, by row of the grid. */
export interface DateColumn {
  days: Int32Array;
  /** Ordered by day, and within a day by time. */
  stamps: Float64Array;
}

interface OpenDate {
  row: number;
  column: number;
  fields: [number, number, number];
  orders: readonly DateOrder[];
}

const ORDER_NAMES = { dmy: 'day/month/year', mdy: 'month/day/year', ymd: 'year/month/day' };
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

function inWords(day: number): string {
  const [year, month, date] = isoDate(day).split('-').map(Number);
  return `${date} ${MONTHS[month - 1]} ${year}`;
}

function medianStep(days: number[]): number {
  const steps = days
    .slice(1, 200)
    .map((day, index) => Math.abs(day - days[index]))
    .filter(Boolean);
  return steps.sort((a, b) => a - b)[steps.length >> 1] ?? 0;
}

function openDates({ written, dates, start, end }: LocatedTable): OpenDate[] {
  const found: OpenDate[] = [];
  written.forEach((block, index) => {
    const [column] = dates.blocks[index].columns;
    for (let row = start; row < end; row++) {
      const open = block[row]?.open;
      if (open) found.push({ row, column, fields: open.fields, orders: open.orders });
    }
  });
  return found;
}

function askOrder({ grid, label }: LocatedTable, example: OpenDate, orders: DateOrder[]): AmbiguityError {
  const text = quote(grid.cell(example.row, example.column));
  const reading = (order: DateOrder): string => inWords(dayInOrder(example.fields, order));
  return new AmbiguityError(
    `${label}, ${place(grid, example.row)}: the order of day and month is ambiguous. ${text} can be ${orders.map(reading).join(' or ')}, and no date in the file settles it.`,
    {
      option: 'dateOrder',
      text: `Which day is ${text}?`,
      answers: orders.map((order) => ({ value: order, label: `${reading(order)} (${ORDER_NAMES[order]})` })),
    },
  );
}

/** The order of day, month and year, where the spelling leaves it open. Only the data may settle it. */
export function settleDateOrder(table: LocatedTable, given?: DateOrder): DateOrder | undefined {
  const open = openDates(table);
  if (open.length === 0) return undefined;
  const { orders } = open[open.length >> 1];
  const readings = (given && orders.includes(given) ? [given] : orders).map((order) => {
    const days = open.map(({ fields }) => dayInOrder(fields, order));
    return { order, days, failures: days.filter((day) => day === NO_DAY).length };
  });
  // Read the wrong way round, daily dates with two-digit years leap a year from row to row.
  const steps = readings.map(({ days }) => medianStep(days.filter((day) => day !== NO_DAY)));
  const hasShortSteps = steps.some((step) => step > 0 && step < 300);
  const likely = readings.filter((_, index) => !hasShortSteps || steps[index] < 300);
  const fewest = Math.min(...likely.map(({ failures }) => failures));
  const [best, ...rivals] = likely.filter(({ failures }) => failures === fewest);

  if (fewest > open.length / 50) {
    const { row, column } = open[best.days.indexOf(NO_DAY)];
    const remedy =
      best.order === given
        ? words`Choose another ${setting('dateOrder')}.`
        : 'The file mixes day/month orders: write all its dates one way.';
    throw new InputError(
      'wrong-date-order',
      words`${table.label}, ${place(table.grid, row)}: ${quote(table.grid.cell(row, column))} is no date in the order ${ORDER_NAMES[best.order]}. ${remedy}`,
    );
  }
  const differs = (index: number): boolean =>
    best.days[index] !== NO_DAY &&
    rivals.every(({ days }) => days[index] !== NO_DAY) &&
    rivals.some(({ days }) => days[index] !== best.days[index]);
  const example = open.find((_, index) => differs(index));
  if (example)
    throw askOrder(
      table,
      example,
      [best, ...rivals].map(({ order }) => order),
    );
  return rivals.length > 0 ? undefined : best.order;
}

export function dayOfWritten(date: WrittenDate | null, order: DateOrder | undefined): number {
  if (!date?.open) return date?.day ?? NO_DAY;
  const { fields, orders } = date.open;
  return dayInOrder(fields, order && orders.includes(order) ? order : orders[0]);
}

/** Reads the time of day from a column of its own, if the block has one. */
function timeReader({ grid }: LocatedTable, columns: Column[]): ((row: number) => number) | null {
  const column = columns.find(
    ({ content, role, isPhrase }) =>
      content === 'times' || (content === 'numbers' && role === 'time' && isPhrase),
  );
  if (!column) return null;
  return (row) => {
    const cell = grid.cell(row, column.index);
    const time = column.content === 'times' ? parseTime(String(cell)) : clockFromDigits(Number(cell));
    return Math.abs(time) < 2 * DAY_MS ? time : 0;
  };
}

/**
 * A spreadsheet that opens a foreign CSV converts the dates it can, day and month swapped, and leaves
 * the others as text. Returns whether that is what happened here, having put them right.
 */
function unswap(written: (WrittenDate | null)[], rows: number[], days: Int32Array): boolean {
  const converted = rows.filter((row) => written[row] && !written[row].open);
  if (converted.length === 0 || !rows.some((row) => written[row]?.open)) return false;
  const repaired = days.slice();
  for (const row of converted) {
    const [year, month, day] = isoDate(days[row]).split('-').map(Number);
    repaired[row] = toDay(year, day, month);
    if (repaired[row] === NO_DAY) return false;
  }
  const dated = rows.filter((row) => days[row] !== NO_DAY);
  const travel = (of: Int32Array): number =>
    dated.slice(1).reduce((sum, row, index) => sum + Math.abs(of[row] - of[dated[index]]), 0);
  if (travel(repaired) >= travel(days)) return false;
  days.set(repaired);
  return true;
}

export function readCalendar(
  table: LocatedTable,
  block: number,
  columns: Column[],
  order: DateOrder | undefined,
  dayShift?: number,
): DateColumn & { warnings: Warning[] } {
  const written = table.written[block];
  const rows = range(table.start, table.end);
  const days = new Int32Array(table.limit).fill(NO_DAY, table.start);
  for (const row of rows) days[row] = dayOfWritten(written[row], order);
  const warnings: Warning[] = [];
  if (order && unswap(written, rows, days)) {
    const message = `${table.label}: a spreadsheet had swapped day and month in the dates up to the 12th. They were swapped back, which puts the rows in order.`;
    warnings.push(warning('swapped-dates', message));
  }
  const timeInColumn = timeReader(table, columns);
  const timeOf = (row: number): number => timeInColumn?.(row) ?? written[row]?.time ?? 0;
  if (dayShift === undefined)
    warnings.push(...shiftedWeek(table.label, rows, days, timeOf, table.dates.blocks[block].isNumeric));
  else for (const row of rows) if (days[row] !== NO_DAY) days[row] += dayShift;
  const stamps = new Float64Array(table.limit);
  // A day is given the room of eight, since an offset from UTC can carry a time beyond its own.
  for (const row of rows) stamps[row] = days[row] * 8 * DAY_MS + timeOf(row);
  return { days, stamps, warnings };
}
