import { NO_DAY } from '../../engine/calendar/days';
import { InputError } from '../../engine/errors';
import { setting, words } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { isCurrency, isNumber } from '../cells/numbers';
import { checkCount, MAX_SERIES } from '../limits';
import { range, rowCells } from '../source/grid';
import { type Column, describeColumns } from '../table/columns';
import { findCompanions, findImpliedColumns } from '../table/companions';
import { earlierCutsNote, findCutNumbers } from '../table/cut-numbers';
import { cutOffWarning, findCutOffRow, findOverlongRows, leftOutWarning } from '../table/damage';
import type { Headings } from '../table/headings';
import { groupInstruments } from '../table/instruments';
import type { LocatedTable } from '../table/locate';
import { chooseValueColumns, inGroups, instrumentKey, rememberColumns } from '../table/value-columns';
import { priceRank } from '../table/vocabulary';
import type { ReadOptions } from '../types';
import { type DateColumn, readCalendar, settleDateOrder } from './calendar';
import type { SeriesSource } from './observations';
import { sparedRows, sparedRowsNote } from './spared-rows';
import { toTimeline } from './timeline';

/** What is known of a table. It is filled in step by step, so that a preview can show how far the reading got. */
export interface TableLayout {
  table: LocatedTable;
  columns: Column[];
  headings: Headings;
  valueColumns: Column[];
  nameColumns: Column[];
}

/** Which series a table holds, and where. A source's name is empty where the table gives none. */
export interface Plan {
  sources: SeriesSource[];
  /** The implied volatilities of those, which were not chosen themselves. */
  impliedSources: SeriesSource[];
  warnings: Warning[];
  choices: ReadOptions;
}

export function layOut(table: LocatedTable): TableLayout {
  return { table, ...describeColumns(table), valueColumns: [], nameColumns: [] };
}

/** Names each value column by its instrument where that is enough, and otherwise by its whole heading. */
function columnNames({ columns, valueColumns }: TableLayout, options: ReadOptions): Map<Column, string> {
  const sizes = (of: Column[]): Map<string, number> =>
    new Map(inGroups(of, instrumentKey).map((group) => [instrumentKey(group[0]), group.length]));
  const [inTable, chosen] = [
    sizes(columns.filter(({ content }) => content !== 'dates')),
    sizes(valueColumns),
  ];
  const isAlone = valueColumns.length === 1 && (options.columns?.length ?? 1) <= 1;
  const nameOf = (column: Column): string => {
    const { instrument, heading, role } = column;
    const isUnit =
      /^\P{L}$/u.test(instrument) || (role !== null && isCurrency(instrument.replace(/^in /, '')));
    if (isAlone && (instrument === '' || isUnit)) return '';
    const key = instrumentKey(column);
    const hasOwnName = column.isPhrase || priceRank(role) > 2 || (inTable.get(key) ?? 0) > 1;
    return /\p{L}|\d{3}/u.test(instrument) && hasOwnName && chosen.get(key) === 1 ? instrument : heading;
  };
  return new Map(valueColumns.map((column) => [column, nameOf(column)]));
}

function isNewestFirst(calendar: DateColumn | null, rows: number[]): boolean {
  if (!calendar) return false;
  const falls = rows
    .slice(1, 50)
    .map((row, index) => Math.sign(calendar.stamps[rows[index]] - calendar.stamps[row]));
  return falls.reduce((sum, fall) => sum + fall, 0) > 0;
}

function datedRows({ grid, start, end }: LocatedTable, calendar: DateColumn | null): number[] {
  return range(start, end).filter((row) =>
    calendar ? calendar.days[row] !== NO_DAY : rowCells(grid, row).some((cell) => cell !== ''),
  );
}

/** The rows of a block that hold one of its values and have no date. */
function undatedValues(
  { grid, start, limit }: LocatedTable,
  calendar: DateColumn | null,
  columns: Column[],
): number[] {
  if (!calendar) return [];
  const rows: number[] = [];
  for (let row = start; row < limit; row++) {
    if (calendar.days[row] === NO_DAY && columns.some(({ index }) => isNumber(grid.cell(row, index))))
      rows.push(row);
  }
  return rows;
}

export function planSeries(layout: TableLayout, options: ReadOptions): Plan {
  const { table, columns, headings } = layout;
  if (
    table.written.length === 0 &&
    options.dateColumn !== 0 &&
    columns.some(({ content }) => content === 'text')
  ) {
    throw new InputError(
      'no-dates',
      words`${table.label} has text and numbers but no dates, and does not look like a price history. If it is one, choose ${setting('dateColumn', 0)} to read the rows undated, oldest first.`,
    );
  }
  const dateOrder = settleDateOrder(table, options.dateOrder);
  const blocks = inGroups(columns, ({ block }) => block).map((own, block) => {
    const calendar =
      table.written.length > 0 ? readCalendar(table, block, own, dateOrder, options.dayShift) : null;
    const rows = datedRows(table, calendar);
    return { own, calendar, rows, ...groupInstruments(table, own, rows, calendar?.stamps ?? null, options) };
  });
  layout.nameColumns = blocks.flatMap(({ keys }) => keys);
  const [first] = blocks;
  const runsBackwards = isNewestFirst(first.calendar, first.rows);
  const isSpared = sparedRows(first.calendar, options.selection);
  const overlongRows = findOverlongRows(table, first.rows, headings.width, isSpared);
  const free = columns.filter((column) => !layout.nameColumns.includes(column));
  layout.valueColumns = chooseValueColumns(table, free, options, {
    isNewestFirst: runsBackwards,
    isLong: layout.nameColumns.length > 0,
  });
  if (layout.valueColumns.length === 0) {
    throw new InputError(
      'no-data',
      words`${table.label} has no column of prices or returns. If one is there, choose it with ${setting('columns')}.`,
    );
  }
  const impliedColumns = findImpliedColumns(options.columns?.length ? free : [], layout.valueColumns);
  const cutNumbers = findCutNumbers(
    table,
    [...layout.valueColumns, ...impliedColumns.values()],
    blocks.flatMap(({ instruments }) => instruments),
  );
  const earlierCuts = table.grid.fileOf ? cutNumbers.filter((row) => row < table.grid.rowCount - 1) : [];
  const cutOffRow = findCutOffRow(table) ?? cutNumbers.find((row) => !earlierCuts.includes(row)) ?? null;
  const broken = new Set([...overlongRows, ...earlierCuts, ...(cutOffRow === null ? [] : [cutOffRow])]);
  const warnings = cutOffRow === null ? [] : [cutOffWarning(table, cutOffRow)];
  warnings.push(...earlierCutsNote(table, earlierCuts));
  const spared = overlongRows.filter(isSpared);
  warnings.push(...sparedRowsNote(table.label, table.grid, first.calendar, spared, options.selection));

  const names = columnNames(layout, options);
  const companions = findCompanions(free, layout.valueColumns);
  const sources = inGroups(layout.valueColumns, ({ block }) => block).flatMap((values) => {
    const { calendar, rows, instruments } = blocks[values[0].block];
    checkCount(instruments.length * values.length, MAX_SERIES, 'series', table.label);
    const leftOut = [
      ...undatedValues(table, calendar, values),
      ...overlongRows.filter((row) => !isSpared(row)),
    ]
      .filter((row) => row !== cutOffRow)
      .sort((a, b) => a - b);
    const dateColumn = table.dates.blocks[values[0].block]?.columns[0] ?? null;
    warnings.push(
      ...(calendar?.warnings ?? []),
      ...leftOutWarning(table, leftOut, rows.length, dateColumn, runsBackwards),
    );
    const shared = { table, isSpared: sparedRows(calendar, options.selection) };
    return instruments.flatMap((instrument) => {
      const timeline = toTimeline(
        broken.size === 0 ? instrument.rows : instrument.rows.filter((row) => !broken.has(row)),
        calendar,
      );
      const nameOf = (column: Column): string =>
        instrument.name && layout.valueColumns.length === 1
          ? instrument.name
          : `${instrument.name} ${names.get(column)}`.trim();
      return values.map((column) => {
        const name = nameOf(column);
        return { ...shared, name, ownName: name, column, companions: companions.get(column) ?? {}, timeline };
      });
    });
  });
  const impliedSources = sources.flatMap((source) => {
    const [column, name] = [impliedColumns.get(source.column), `${source.name} IV`];
    return column && source.name ? { ...source, name, ownName: name, column, companions: {} } : [];
  });
  const choices: ReadOptions = {
    dateOrder,
    dateColumn: table.dates.isDoubtful ? table.dates.blocks[0].columns[0] + 1 : undefined,
    columns: rememberColumns(free, layout.valueColumns),
    nameColumns:
      blocks.length === 1 && layout.nameColumns.length > 0
        ? layout.nameColumns.map(({ heading }) => heading)
        : undefined,
  };
  return { sources, impliedSources, warnings, choices };
}
