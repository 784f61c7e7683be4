import { InputError } from '../../engine/errors';
import { setting, words } from '../../engine/findings/words';
import { calendarWord } from '../cells/calendar-words';
import { dayInOrder, fixedDate, parseDate, type WrittenDate } from '../cells/dates';
import { NO_DAY, toDay } from '../../engine/calendar/days';
import { isNumber, roughNumber } from '../cells/numbers';
import { fromSerial, isLikelySerial, numericDateReaders } from '../cells/numeric-dates';
import type { Cell } from '../cells/text';
import { type Grid, range, sampleRows } from '../source/grid';
import { describeHeading, isCalendar, type Meaning, type Role } from './vocabulary';

export interface DateColumn {
  /** One column, or the year, month and day in three. */
  columns: number[];
  isNumeric: boolean;
  read(row: number): WrittenDate | null;
}

/** What the sampled rows of one column hold. */
interface Survey {
  column: number;
  numbers: { row: number; value: number }[];
  dateRows: number[];
  /** Of the text that stands above its first number or date, the nearest that speaks of the calendar. */
  heading: Meaning | null;
}

interface Candidate extends DateColumn {
  isHeaded: boolean;
  /** Distinct dates in the sample. An expiry or a download date has few. */
  variety: number;
  count: number;
}

function survey(grid: Grid, rows: number[], column: number): Survey {
  const found: Survey = { column, numbers: [], dateRows: [], heading: null };
  for (const row of rows) {
    const cell = grid.cell(row, column);
    if (cell === '') continue;
    const value = roughNumber(cell);
    if (!Number.isNaN(value)) found.numbers.push({ row, value });
    else if (parseDate(String(cell))) found.dateRows.push(row);
    else if (found.numbers.length + found.dateRows.length < 3) {
      const meaning = describeHeading(String(cell));
      if (isCalendar(meaning.role)) found.heading = meaning;
    }
  }
  return found;
}

function textReader(grid: Grid, column: number): DateColumn['read'] {
  return (row) => {
    const cell = grid.cell(row, column);
    const date = typeof cell === 'string' ? parseDate(cell) : null;
    if (date || cell === '') return date;
    // A date cell that has lost its format shows as its serial number.
    return isLikelySerial(Number(cell)) ? fromSerial(Number(cell), grid.traits.serialOrigin) : null;
  };
}

/** Whether the dates of neighbouring rows move as a calendar does: by little, and mostly one way. */
function movesLikeDates(dates: (WrittenDate | null)[]): boolean {
  return (['ymd', 'dmy', 'mdy'] as const).some((order) => {
    const days = dates.map((date) =>
      date?.open ? dayInOrder(date.open.fields, order) : (date?.day ?? NO_DAY),
    );
    const steps = days.slice(1).map((day, index) => day - days[index]);
    const moves = steps.filter((step) => step !== 0);
    const count = (sign: number): number =>
      moves.filter((step) => step * sign > 0 && step * sign <= 35).length;
    return moves.length > 0 && Math.max(count(1), count(-1)) >= 0.8 * moves.length;
  });
}

function numericReader(grid: Grid, { column, numbers }: Survey, isSure: boolean): DateColumn['read'] | null {
  const values = numbers.map(({ value }) => value);
  const typical = values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;
  // A price can creep up like a serial date, but not in whole numbers or at one time of day.
  const fractions = new Set(values.map((value) => (value % 1).toFixed(4)));
  if (!isSure && fractions.size > 1 + values.length / 4) return null;
  const reader = numericDateReaders(typical, grid.traits.serialOrigin).find((read) => {
    const dates = values.map((value, index) => read(value, () => values[index + 1] ?? values[index - 1]));
    if (dates.filter(Boolean).length < 0.8 * dates.length) return false;
    return isSure || movesLikeDates(dates) || (column === 0 && values.length < 3 && typical > 1e7);
  });
  if (!reader) return null;
  return (row) => {
    const cell = grid.cell(row, column);
    const value = roughNumber(cell);
    const neighbour = (): number => roughNumber(grid.cell(row + (row + 1 < grid.rowCount ? 1 : -1), column));
    return Number.isNaN(value) ? parseDate(String(cell)) : reader(value, neighbour);
  };
}

function monthNumber(cell: Cell): number {
  return /^\p{L}+\.?$/u.test(String(cell))
    ? (calendarWord(String(cell).replace('.', '')) ?? NaN)
    : Number(cell);
}

/** The year, month and day in columns of their own: named so, or unnamed and first. */
function splitDate(grid: Grid, surveys: Survey[]): DateColumn | null {
  const headed = (role: Role): number =>
    surveys.findIndex(({ heading }) => heading?.isPhrase && heading.role === role);
  let columns = [headed('year'), headed('month'), headed('day')];
  if (columns.includes(-1)) {
    const fits = ([low, high]: number[], column: number): boolean =>
      surveys[column]?.numbers.length > 0 &&
      surveys[column].numbers.every(({ value }) => Number.isInteger(value) && value >= low && value <= high);
    if (
      ![
        [1800, 2199],
        [1, 12],
        [1, 31],
      ].every(fits)
    )
      return null;
    columns = [0, 1, 2];
  }
  const read = (row: number): WrittenDate | null => {
    const [year, month, day] = columns.map((column) => grid.cell(row, column));
    const parts = [Number(year), isNumber(year) ? monthNumber(month) : NaN, Number(day)];
    return parts.every(Number.isInteger) ? fixedDate(toDay(parts[0], parts[1], parts[2])) : null;
  };
  return { columns, isNumeric: false, read };
}

function findCandidates(grid: Grid, rows: number[], surveys: Survey[]): Candidate[] {
  const numberCounts = new Map<number, number>();
  for (const { numbers } of surveys)
    for (const { row } of numbers) numberCounts.set(row, (numberCounts.get(row) ?? 0) + 1);

  const rate = (found: DateColumn, isHeaded: boolean): Candidate[] => {
    // A date with no number beside it is a title's or a footer's.
    const own = (row: number): number =>
      found.columns.filter((column) => isNumber(grid.cell(row, column))).length;
    const dated = rows.filter((row) => (numberCounts.get(row) ?? 0) > own(row) && found.read(row));
    const spellings = dated.map((row) => found.columns.map((column) => grid.cell(row, column)).join());
    return dated.length > 0
      ? [{ ...found, isHeaded, variety: new Set(spellings).size, count: dated.length }]
      : [];
  };
  const spelled = surveys
    .filter(
      ({ dateRows, numbers }) =>
        dateRows.length > numbers.filter(({ value }) => !isLikelySerial(value)).length,
    )
    .filter(({ dateRows, numbers }) => dateRows.length * 4 > numbers.length)
    .flatMap(({ column, heading }) =>
      rate({ columns: [column], isNumeric: false, read: textReader(grid, column) }, heading?.role === 'date'),
    );
  const numeric = (isHeaded: boolean): Candidate[] =>
    surveys
      .filter(
        ({ column, heading }) =>
          Boolean(heading) === isHeaded && !spelled.some(({ columns }) => columns[0] === column),
      )
      .filter(({ heading }) => spelled.length === 0 || heading?.role === 'date')
      .flatMap((found) => {
        const read = numericReader(grid, found, isHeaded && spelled.length === 0);
        return read ? rate({ columns: [found.column], isNumeric: true, read }, isHeaded) : [];
      });
  const candidates = [...spelled, ...numeric(true)].sort((a, b) => a.columns[0] - b.columns[0]);
  if (candidates.length > 0) return candidates;
  const split = splitDate(grid, surveys);
  return split ? rate(split, true) : numeric(false).slice(0, 1);
}

function best(candidates: Candidate[], surveys: Survey[]): Candidate {
  const score = ({ variety, isHeaded, columns }: Candidate): number =>
    variety * (isHeaded ? 1.5 : 1) * (surveys[columns[0]].heading?.isPhrase ? 1.2 : 1);
  return candidates.reduce((winner, candidate) => (score(candidate) > score(winner) ? candidate : winner));
}

/** Side-by-side blocks each have their own dates, followed by their own numbers. */
function blockDates(candidates: Candidate[], surveys: Survey[]): Candidate[] {
  const leader = best(candidates, surveys);
  const dateColumns = new Set(candidates.flatMap(({ columns }) => columns));
  const varied = candidates.filter(
    ({ variety, count }) => variety * leader.count * 2 > leader.variety * count,
  );
  const blocks: Candidate[] = [];
  let rivals: Candidate[] = [];
  varied.forEach((candidate, index) => {
    rivals.push(candidate);
    const following = surveys.slice(candidate.columns[0] + 1, varied[index + 1]?.columns[0]);
    if (!following.some(({ column, numbers }) => numbers.length > 0 && !dateColumns.has(column))) return;
    blocks.push(best(rivals, surveys));
    rivals = [];
  });
  return blocks.length > 1 ? blocks : [leader];
}

function chosenDateColumn(grid: Grid, found: Survey | undefined, label: string, number: number): DateColumn {
  const isNumeric = found !== undefined && found.numbers.length > found.dateRows.length;
  const read = isNumeric
    ? numericReader(grid, found, true)
    : found?.dateRows.length && textReader(grid, found.column);
  if (read) return { columns: [number - 1], isNumeric, read };
  throw new InputError(
    'no-dates',
    words`${label} has no dates in column ${number}. Choose another with ${setting('dateColumn')}.`,
  );
}

export interface DateColumns {
  /** One for each side-by-side block; none if the rows are undated. */
  blocks: DateColumn[];
  /** Every column of dates, used or not. */
  all: Set<number>;
  /** Whether a shorter version of the file could lead to another choice. */
  isDoubtful: boolean;
}

export function findDateColumns(grid: Grid, label: string, chosen?: number): DateColumns {
  const rows = sampleRows(0, grid.rowCount);
  const surveys = range(0, grid.columnCount).map((column) => survey(grid, rows, column));
  const candidates = findCandidates(grid, rows, surveys);
  let blocks: DateColumn[] = [];
  if (chosen) blocks = [chosenDateColumn(grid, surveys[chosen - 1], label, chosen)];
  else if (chosen === undefined && candidates.length > 0) blocks = blockDates(candidates, surveys);
  const isGuessed =
    candidates.length > 1 || candidates.some(({ isNumeric, isHeaded }) => isNumeric && !isHeaded);
  return {
    blocks,
    all: new Set([...candidates, ...blocks].flatMap(({ columns }) => columns)),
    isDoubtful: blocks.length === 1 && isGuessed,
  };
}
