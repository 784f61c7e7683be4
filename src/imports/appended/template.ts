import { isAscii } from 'node:buffer';
import { isoDate, NO_DAY } from '../../engine/calendar/days';
import { parseDate } from '../cells/dates';
import { parseNumber } from '../cells/numbers';
import { columnsOf } from '../frame';
import { nameOfFile, type Trail } from '../reading';
import { dayOfWritten } from '../series/calendar';
import { companionNames } from '../series/companions';
import { namesContract } from '../series/rolls';
import { type Delimiter, DelimitedGrid } from '../source/delimited';
import type { Companions } from '../table/companions';
import type { DateOrder, DecimalMark, ImportedSeries, ImportResult } from '../types';

/** Where a plain table has its dates and values: enough to read other rows under the same header. */
export interface Template {
  separator: Delimiter;
  width: number;
  dateColumn: number;
  dateOrder: DateOrder | undefined;
  /** A series with no name takes that of its file. */
  series: {
    about: Pick<ImportedSeries, 'name' | 'kind' | 'unit' | 'returns'>;
    column: number;
    companions: Companions;
    mark: DecimalMark;
  }[];
}

/** Null for a table with more to it than a column of spelled dates and columns of numbers. */
export function learnTemplate(
  { shown, sources = [] }: Trail,
  { series, choices }: ImportResult,
): Template | null {
  if (!shown?.layout || sources.length !== series.length) return null;
  const { table, columns, nameColumns } = shown.layout;
  const { separator } = table.grid.traits;
  const [dates, ...others] = table.dates.blocks;
  const isPlain =
    dates?.columns.length === 1 &&
    !dates.isNumeric &&
    !choices.dayShift &&
    !columns.some(namesContract) &&
    others.length + nameColumns.length === 0 &&
    columns.every(({ content }) => content !== 'text' && content !== 'times');
  if (!isPlain || separator === null || separator === 'space') return null;
  const marks = new Map(choices.exceptions?.map(({ name, decimal }) => [name, decimal]));
  return {
    separator,
    width: table.grid.width(table.start),
    dateColumn: dates.columns[0],
    dateOrder: choices.dateOrder,
    series: series.map(({ name, kind, unit, returns }, index) => ({
      about: { name: sources[index].ownName && name, kind, unit, ...(returns && { returns }) },
      column: sources[index].column.index,
      companions: sources[index].companions,
      mark: marks.get(name) ?? choices.decimal ?? 'point',
    })),
  };
}

/** Negative numbers of this size may be codes for "no value", or losses of everything. */
const floorOf = ({ kind, unit }: Pick<ImportedSeries, 'kind' | 'unit'>): number =>
  kind === 'price' ? 0 : unit === 'decimal' ? -1 : -60;

/** Null unless every row is whole, later than the one before it, and has only ordinary values. */
export function readByTemplate(template: Template, rows: Buffer, fileName: string): ImportedSeries[] | null {
  if (!isAscii(rows)) return null;
  const grid = new DelimitedGrid(rows.toString('latin1'), template.separator, fileName);
  const dates: string[] = [];
  for (let row = 0, previous = NO_DAY; row < grid.rowCount; row++) {
    const written = parseDate(grid.cell(row, template.dateColumn));
    const day = written?.open && !template.dateOrder ? NO_DAY : dayOfWritten(written, template.dateOrder);
    if (day <= previous || grid.width(row) !== template.width) return null;
    dates.push(isoDate((previous = day)));
  }
  const all: ImportedSeries[] = [];
  for (const { about, column, companions, mark } of template.series) {
    const read = (index = -1): number[] => dates.map((_, row) => parseNumber(grid.cell(row, index), mark));
    const values = read(column);
    const { columns } = columnsOf(companionNames(companions, about.kind), (name) =>
      read(companions[name]?.index),
    );
    const floor = floorOf(about);
    if (
      !values.every((value) => value > floor) ||
      Object.values(columns ?? {})
        .flat()
        .some(Number.isNaN)
    )
      return null;
    all.push({
      ...about,
      name: about.name || nameOfFile(fileName),
      dates,
      values,
      ...(columns && { columns }),
      warnings: [],
    });
  }
  return all;
}
