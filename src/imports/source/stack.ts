import type { Cell } from '../cells/text';
import { type CellPlace, type Grid, openEnds, rowCells } from './grid';

/** One file's table, to be laid under those before it. */
export interface Layer {
  file: string;
  grid: Grid;
  /** The rows that name the columns, and the first after them. */
  headerRows: number[];
  start: number;
  /** The date of every row, in a file that has none of its own. */
  date: string | null;
}

interface Placed extends Layer {
  headerWidth: number;
  /** For each column of the stack, this file's own. */
  columns: number[];
}

/** For each column, its cells of the header. A heading that is repeated is told apart by its turn. */
function headingsOf({ grid, headerRows, start, date }: Layer): { key: string; cells: Cell[] }[] {
  const width = Math.max(...(headerRows.length > 0 ? headerRows : [start]).map((row) => grid.width(row)));
  const turns = new Map<string, number>();
  return Array.from({ length: width }, (_, column) => {
    const cells = headerRows.map((row) => grid.cell(row, column));
    const text = `${Boolean(date)} ${cells.join('\n').toLowerCase()}`;
    turns.set(text, (turns.get(text) ?? 0) + 1);
    return { key: `${turns.get(text)} ${text}`, cells };
  });
}

/** The rows of all the layers under one header. Columns are joined by their headings, so they may come, go and move. */
export function stackLayers(layers: Layer[]): Grid {
  const lead = layers.some(({ date }) => date) ? 1 : 0;
  const headings: Cell[][] = lead ? [['Date']] : [];
  const places = new Map<string, number>();
  const placed = layers.map((layer): Placed => {
    const own = headingsOf(layer);
    const columns: number[] = [];
    own.forEach(({ key, cells }, column) => {
      if (!places.has(key)) places.set(key, headings.push(cells) - 1);
      columns[places.get(key) as number] = column;
    });
    return { ...layer, headerWidth: own.length, columns };
  });

  const depth = Math.max(...layers.map(({ headerRows }) => headerRows.length));
  const layerOf: Placed[] = Array<Placed>(depth).fill(placed[0]);
  const rowOf: number[] = Array.from({ length: depth }, (_, row) => placed[0].headerRows[row] ?? 0);
  const ends: CellPlace[] = [];
  let overhang = 0;
  for (const layer of placed) {
    for (let row = layer.start; row < layer.grid.rowCount; row++) {
      // With a date beside it, an empty line would pass for a missing value.
      if (layer.date && rowCells(layer.grid, row).every((cell) => cell === '')) continue;
      overhang = Math.max(overhang, layer.grid.width(row) - layer.headerWidth);
      layerOf.push(layer);
      rowOf.push(row);
    }
    for (const { row, column } of openEnds(layer.grid))
      if (layerOf.at(-1) === layer && rowOf.at(-1) === row)
        ends.push({ row: rowOf.length - 1, column: layer.columns.indexOf(column) });
  }

  const width = headings.length;
  const last = placed[placed.length - 1];
  const percentColumns = last.columns.flatMap((own, column) =>
    last.grid.traits.percentColumns.has(own) ? column : [],
  );
  return {
    rowCount: rowOf.length,
    columnCount: width + overhang,
    traits: { ...last.grid.traits, percentColumns: new Set(percentColumns) },
    // A row that is cut off, or has too many cells, is so in the stack too.
    width: (row) =>
      row < depth ? width : width + layerOf[row].grid.width(rowOf[row]) - layerOf[row].headerWidth,
    cell(row, column) {
      if (row < depth) return headings[column]?.at(row - depth) ?? '';
      const { grid, date, columns, headerWidth } = layerOf[row];
      if (column < lead) return date ?? '';
      const own = column < width ? columns[column] : headerWidth + column - width;
      return own === undefined ? '' : grid.cell(rowOf[row], own);
    },
    line: (row) => layerOf[row].grid.line(rowOf[row]),
    fileOf: (row) => layerOf[row].file,
    openEnds: ends,
  };
}
