import { checkCount, MAX_SERIES } from '../limits';
import type { ReadOptions } from '../types';
import type { Column } from './columns';
import { cleanName } from './headings';
import type { LocatedTable } from './locate';
import { inGroups, matchColumns, missingColumn } from './value-columns';
import { describeHeading, headingKey, isField, priceRank, type Role } from './vocabulary';

/** The rows of one instrument. The name is empty where the rows give none. */
export interface InstrumentRows {
  name: string;
  rows: number[];
}

/** Splits each group by a column. A blank cell goes with the row above, as in a pivot table. */
function splitBy({ grid }: LocatedTable, groups: number[][], { index }: Column): number[][] {
  return groups.flatMap((rows) => {
    let key: string | number = '';
    return inGroups(rows, (row) => (key = grid.cell(row, index) === '' ? key : grid.cell(row, index)));
  });
}

function repeatCount(groups: number[][], stamps: Float64Array): number {
  let count = 0;
  for (const rows of groups) {
    const direction = Math.sign(stamps[rows[1]] - stamps[rows[0]]);
    const isOrdered = rows.every(
      (row, index) => index === 0 || direction * (stamps[row] - stamps[rows[index - 1]]) > 0,
    );
    if (!isOrdered) count += rows.length - new Set(rows.map((row) => stamps[row])).size;
  }
  return count;
}

/** "acme" and "ACME." are one instrument, unless both have a price on one day: tickers can differ by case alone. */
function joinSpellings(
  { grid }: LocatedTable,
  groups: number[][],
  keys: Column[],
  stamps: Float64Array | null,
): number[][] {
  if (!stamps || groups.length < 2) return groups;
  const spelling = ([row]: number[]): string =>
    keys.map(({ index }) => headingKey(String(grid.cell(row, index)))).join();
  return inGroups(groups, spelling).flatMap((alike) => {
    if (alike.length === 1) return alike;
    // The commonest spelling first, since it gives the name.
    const joined = [alike.toSorted((a, b) => b.length - a.length).flat()];
    return repeatCount(joined, stamps) > repeatCount(alike, stamps) ? alike : joined;
  });
}

function headed(columns: Column[], role: Role): Column | undefined {
  return columns.find(
    (column) => column.isPhrase && column.role === role && ['text', 'numbers'].includes(column.content),
  );
}

/** A column of tickers tells instruments apart. Any other does so only if that explains why dates repeat. */
function findNameColumns(
  table: LocatedTable,
  columns: Column[],
  rows: number[],
  stamps: Float64Array | null,
): Column[] {
  const certain = headed(columns, 'identifier') ?? headed(columns, 'symbol');
  const keys = certain ? [certain] : [];
  if (!stamps) return keys;
  let groups = certain ? splitBy(table, [rows], certain) : [rows];
  let repeats = repeatCount(groups, stamps);
  const possible = columns.filter(({ content, role, sample }) => {
    const isCode = content === 'numbers' && sample.every(Number.isInteger) && !isField(role);
    return content === 'text' || isCode;
  });
  for (const column of possible.slice(0, 8)) {
    if (repeats === 0) break;
    const split = splitBy(table, groups, column);
    const left = repeatCount(split, stamps);
    const isLabelled =
      column.isPhrase && ['identifier', 'symbol', 'name', 'category'].includes(column.role ?? '');
    const isVaried = split.length * 2 > rows.length && (rows.length > 20 || column.content === 'numbers');
    if (isVaried || repeats - left < (isLabelled ? 1 : Math.max(2, 0.2 * rows.length))) continue;
    keys.push(column);
    [groups, repeats] = [split, left];
  }
  return keys;
}

/** Where a column says which field each row holds, only the rows of the best price are a series. */
function keepBestField(
  { grid }: LocatedTable,
  groups: number[][],
  keys: Column[],
): { groups: number[][]; naming: Column[] } {
  for (const key of keys.filter(({ role }) => role !== 'symbol')) {
    const meanings = groups.map(([row]) => describeHeading(String(grid.cell(row, key.index))));
    const ranks = meanings.map(({ role, isPhrase }) => (isPhrase ? priceRank(role) : 0));
    const best = ranks.reduce((a, b) => Math.max(a, b), 0);
    if (best < 2 || meanings.filter(({ role }) => isField(role)).length * 2 <= groups.length) continue;
    return {
      groups: groups.filter((_, index) => ranks[index] === best),
      naming: keys.filter((other) => other !== key),
    };
  }
  return { groups, naming: keys };
}

export function groupInstruments(
  table: LocatedTable,
  columns: Column[],
  rows: number[],
  stamps: Float64Array | null,
  options: ReadOptions,
): { instruments: InstrumentRows[]; keys: Column[] } {
  const given = options.nameColumns;
  const keys = given ? matchColumns(columns, given) : findNameColumns(table, columns, rows, stamps);
  if (given && keys.length < given.length) throw missingColumn(table.label, given, columns);
  keys.sort((a, b) => a.index - b.index);
  const split = keys.reduce((groups, key) => splitBy(table, groups, key), [rows]);
  const { groups, naming } = keepBestField(table, joinSpellings(table, split, keys, stamps), keys);
  checkCount(groups.length, MAX_SERIES, 'series', table.label);

  // People know an instrument by its ticker, even where a permanent number keeps its rows together.
  const familiar = headed(columns, 'symbol') ?? headed(columns, 'name');
  const shown = new Set(naming.map((key) => (key.role === 'identifier' ? (familiar ?? key) : key)));
  const isConstant = ({ index }: Column): boolean =>
    rows.every((row) => table.grid.cell(row, index) === table.grid.cell(rows[0], index));
  if (shown.size === 0 && familiar && !given && isConstant(familiar)) shown.add(familiar);
  const nameOf = (group: number[], { index }: Column): string =>
    cleanName(
      String(table.grid.cell(group.find((row) => table.grid.cell(row, index) !== '') ?? group[0], index)),
    );
  const instruments = groups.map((group) => ({
    name: [...shown]
      .map((column) => nameOf(group, column))
      .join(' ')
      .trim(),
    rows: group,
  }));
  return { instruments, keys };
}
