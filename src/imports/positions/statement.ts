// A file may have several tables: shares and then bonds, a summary and then the holdings, positions and then trades.
import { note, warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { listSome } from '../../text';
import { quote } from '../cells/text';
import { findColumn, layOut } from './columns';
import { isNear } from './contract';
import { prepareReading, readTable, type ReadTable } from './read-table';
import type { Entry, TableReading } from './reading';
import { repeatsHeadings } from './remarks';
import { holdsPositions, isHeldSection, type Sections } from './sections';
import { filledCells, type PositionsTable } from './table';
import { looksLikeTrades } from './trades';
import type { RowKind } from './types';

export interface Statement {
  /** The main table comes first. */
  read: ReadTable[];
  /** In the file's order. */
  entries: Entry[];
  leftOut: Map<number, RowKind>;
  warnings: Warning[];
}

const valueOf = (entries: Entry[]): number =>
  entries.reduce((sum, { stated }) => sum + (stated.value ?? 0), 0);

/** The user's columns hold for a further table as far as it has them. */
function readFurther(table: PositionsTable, { options, isInstrument, mark }: TableReading): ReadTable {
  const chosen = Object.entries(options.columns ?? {}).filter(
    ([, heading]) => !heading || findColumn(table, heading),
  );
  const own = { decimal: mark, ...options, columns: Object.fromEntries(chosen) };
  return readTable(prepareReading(table, layOut(table, own.columns, isInstrument), own, isInstrument));
}

/** The ten largest holdings, or the sums by sector, are the same book again. */
function repeats(further: Entry[], known: Entry[]): boolean {
  const sizeOf = ({ stated }: Entry): number | null => stated.value ?? stated.quantity;
  const keysOf = (entry: Entry): string[] =>
    [entry.position.instrument, ...(entry.position.aliases ?? [])].map(
      (name) => `${name.toLowerCase()}\n${sizeOf(entry)}`,
    );
  const keys = new Set(known.flatMap(keysOf));
  const again = further.filter((entry) => keysOf(entry).some((key) => keys.has(key)));
  return 2 * again.length > further.length || isNear(valueOf(further), valueOf(known), 1e-4);
}

/** A fund of funds lists its holdings, and under the same headings those of the funds that it holds. Each list weighs 100%. */
function lookThrough({ entries, reading: { table, side, layout } }: ReadTable): Entry[] {
  const again = table.rows.find((row) => repeatsHeadings(table, row));
  if (again === undefined || !side.weight || layout.book) return [];
  const [own, later] = [
    entries.filter(({ cells }) => cells.row < again),
    entries.filter(({ cells }) => cells.row > again),
  ];
  const weighsAll = (some: Entry[]): boolean =>
    isNear(
      some.reduce((sum, { cells }) => sum + (cells.number(side.weight) ?? 0), 0),
      100,
      0.05,
    );
  return weighsAll(own) && weighsAll(later) && isNear(valueOf(later), valueOf(own), 0.01) ? later : [];
}

export function readStatement({ main, tables }: Sections, reading: TableReading): Statement {
  const first = readTable(reading);
  const warnings: Warning[] = [];
  const repeated = new Set(lookThrough(first));
  if (repeated.size > 0) {
    const [{ cells }] = repeated;
    for (const entry of repeated) first.leftOut.set(entry.cells.row, 'other-section');
    first.entries = first.entries.filter((entry) => !repeated.has(entry));
    warnings.push(
      warning(
        'listed-twice',
        `${cells.place}: a second list starts here, which weighs 100% too and has the same total. It is taken to look through the first, and is left out. If it is another book, put it in a file of its own.`,
      ),
    );
  }
  const read = [first];
  const others: PositionsTable[] = [];
  for (const table of tables.filter((each) => each !== main)) {
    const mayHold =
      holdsPositions(table) && !looksLikeTrades(table) && (main.section === null || isHeldSection(table));
    const further = mayHold && reading.options.trades !== 'net' ? readFurther(table, reading) : null;
    if (
      further &&
      !repeats(
        further.entries,
        read.flatMap(({ entries }) => entries),
      )
    )
      read.push(further);
    else if (table.rows.length > 0) others.push(table);
  }
  const leftOut = new Map(read.flatMap((table) => [...table.leftOut]));
  for (const { rows } of others) for (const row of rows) leftOut.set(row, 'other-section');
  if (others.length > 0) {
    const describe = ({ grid, headerRow, section }: PositionsTable): string =>
      `row ${grid.line(headerRow ?? 0)} (${quote(section ?? filledCells(grid, headerRow ?? 0).join(', '))})`;
    warnings.push(
      note(
        'sections-left-out',
        `${main.label}: left out the tables that add no positions, which start at ${listSome(others, describe)}.`,
      ),
    );
  }
  return {
    read,
    entries: read.flatMap(({ entries }) => entries).sort((a, b) => a.cells.row - b.cells.row),
    leftOut,
    warnings: [...read.flatMap((table) => table.warnings), ...warnings],
  };
}
