import { InputError } from '../engine/errors';
import type { Warning } from '../engine/findings/types';
import { note, textOf, words } from '../engine/findings/words';
import { parseDate } from './cells/dates';
import { type Grid, range, rowCells } from './source/grid';
import { chooseSheets, type OpenedFile, openFile } from './source/open';
import { type Layer, stackLayers } from './source/stack';
import { locateTables } from './table/locate';
import type { ReadOptions } from './types';

interface NamedFile {
  name: string;
  /** The one in its name, as a cell would hold it. */
  date?: string;
  bytes: Uint8Array;
}

const MOST_FILES_NAMED = 3;

const topOf = (grid: Grid, rows: number): string =>
  JSON.stringify(range(0, Math.min(rows, grid.rowCount)).map((row) => rowCells(grid, row)));

/** Null for a file with no rows, as on a holiday. One that starts as the layer `before` did is not searched again. */
function layerOf(
  { name: file, date }: NamedFile,
  grid: Grid,
  { dateColumn }: ReadOptions,
  before?: Layer,
): Layer | null {
  const nameDate = (): string => {
    if (date) return date;
    throw new InputError(
      'no-dates',
      `${file} has no date in its rows or in its name, so it cannot be placed.`,
    );
  };
  if (before && before.start > 0 && topOf(grid, before.start) === topOf(before.grid, before.start))
    return grid.rowCount > before.start ? { ...before, file, grid, date: before.date && nameDate() } : null;

  // The date that a file takes from its name is the stack's first column, and none of its own.
  const [table] = locateTables(grid, file, before?.date || dateColumn === 1 ? undefined : dateColumn);
  if (!table) return null;
  const { start, written } = table;
  // Titles and stamps above the header change from day to day.
  const isHeader = (row: number): boolean => {
    const filled = rowCells(table.grid, row).filter((cell) => cell !== '');
    const isStamp = filled.some((cell) => parseDate(String(cell)));
    return (
      row === table.headerRows.at(-1) ||
      (!isStamp && filled.length > Math.max(1, table.grid.width(start) / 2))
    );
  };
  const headerRows = table.headerRows.filter(isHeader);
  return { file, grid: table.grid, headerRows, start, date: written.length > 0 ? null : nameDate() };
}

/**
 * A run of files, oldest first, as one table. An earlier file that cannot be read is left out with a note, so
 * that it does not hold back every day after it. The newest refuses the run.
 */
export async function openDatedFiles(
  files: NamedFile[],
  label: string,
  options: ReadOptions,
): Promise<{ file: OpenedFile; notes: Warning[] }> {
  const layers: Layer[] = [];
  const notes: Warning[] = [];
  let text: OpenedFile['text'] = null;
  for (const [index, named] of files.entries()) {
    const { name, bytes } = named;
    try {
      const file = await openFile(bytes, name, { ...options, isUndated: true });
      const [sheet] = chooseSheets(file, name, options.sheet);
      const layer = sheet && layerOf(named, sheet.grid(), options, layers.at(-1));
      if (layer) layers.push(layer);
      text = file.text;
    } catch (error) {
      if (!(error instanceof InputError) || index === files.length - 1) throw error;
      if (error.code !== 'no-data') notes.push(note('file-left-out', words`Left out: ${textOf(error)}`));
    }
  }
  if (layers.length === 0) throw new InputError('no-data', `The files of ${label} have no data rows.`);
  const grid = stackLayers(layers);
  return {
    file: { sheets: [{ name: null, isHidden: false, grid: () => grid }], text },
    notes: notes.slice(-MOST_FILES_NAMED),
  };
}
