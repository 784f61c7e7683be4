import { InputError } from '../../engine/errors';
import { note, setting, textOf, words } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { quote } from '../cells/text';
import { attempt } from '../questions';
import type { Grid, Sheet } from '../source/grid';
import { locateTables, type LocatedTable } from './locate';
import { joinMonthGrids, type Unfolded, unfoldMonthGrids } from './month-grid';
import { inGroups } from './value-columns';

export interface Located {
  /** Null for a table that is not of one sheet. */
  sheet: string | null;
  table: LocatedTable;
}

/** With fewer rows, a dated table on a hidden sheet is no history. */
const ROWS_OF_A_HISTORY = 20;

/** The tables of all the sheets, without the notes and summaries that stand beside real histories. */
export function findTables(
  sheets: Sheet[],
  fileName: string,
  dateColumn: number | undefined,
  onOpen: (sheet: string | null, grid: Grid) => void,
): { located: Located[]; warnings: Warning[] } {
  const monthGrids: Unfolded[] = [];
  const found = sheets.map(({ name, grid: open }) =>
    attempt(name ?? fileName, (): Located[] => {
      const grid = open();
      onOpen(name, grid);
      const label = name === null ? fileName : `${fileName}, sheet ${name}`;
      const unfolded = dateColumn === 0 ? [] : unfoldMonthGrids(grid, label, [name ?? '', fileName]);
      monthGrids.push(...unfolded);
      return unfolded.length > 0
        ? []
        : locateTables(grid, label, dateColumn).map((table) => ({ sheet: name, table }));
    }),
  );
  const failures = found.filter((result) => 'error' in result);
  const tables = [
    ...found.flatMap((result) => ('error' in result ? [] : result)),
    ...inGroups(monthGrids, ({ title }) => title)
      .flatMap((parts) => locateTables(joinMonthGrids(parts), fileName))
      .map((table) => ({ sheet: null, table })),
  ];
  const dated = tables.filter(({ table }) => table.written.length > 0);
  const failure = failures.find(({ error }) => error.code === 'too-large' || dated.length === 0);
  if (failure) throw failure.error;
  if (tables.length === 0) {
    throw new InputError(
      'no-data',
      `${fileName} has no data rows, only a header, text or bare dates. It needs rows of a date and a price, or a column of returns.`,
    );
  }
  const usable = dated.length > 0 ? dated : tables;
  const long = usable.filter(({ table }) => table.end - table.start > 2);
  return {
    located: long.length > 0 ? long : usable,
    warnings: failures.map(({ error }) => note('sheet-left-out', textOf(error))),
  };
}

/** Words that point to a hidden sheet with a history on it, if there is one. */
export function hiddenHistory(sheets: Sheet[], fileName: string): ReturnType<typeof words> | null {
  const name = sheets.find((sheet) => {
    const found = sheet.isHidden
      ? attempt('', () => findTables([sheet], fileName, undefined, () => {}))
      : null;
    if (!found || 'error' in found) return false;
    return found.located.some(
      ({ table }) => table.written.length > 0 && table.end - table.start >= ROWS_OF_A_HISTORY,
    );
  })?.name;
  return name
    ? words`Its hidden sheet ${quote(name)} has dated values: to read them, choose ${setting('sheet', name)}.`
    : null;
}
