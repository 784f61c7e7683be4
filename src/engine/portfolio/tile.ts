import type { Correlations } from './types';

/** Neighbours in the clustered order that share a row or a column of a heat map. */
export interface TileBlock {
  start: number;
  count: number;
  first: string;
  last: string;
}

/** A square of the correlation matrix, small enough to draw. */
export interface CorrelationTile {
  /** The instruments on a side of the whole matrix, and on a side of this square. */
  total: number;
  size: number;
  rows: TileBlock[];
  columns: TileBlock[];
  /** The mean over each two blocks' pairs, to three places. No instrument is paired with itself unless it is alone. */
  values: number[][];
}

/** The square of `size` instruments whose corner is at `row` and `column`. It is moved to fit the matrix. */
export interface TileView {
  row: number;
  column: number;
  size: number;
}

function blocksOf(names: string[], from: number, size: number, most: number): TileBlock[] {
  const count = Math.min(size, most);
  const edge = (block: number): number => from + Math.floor((block * size) / count);
  return Array.from({ length: count }, (_, block) => {
    const [start, end] = [edge(block), edge(block + 1)];
    return { start, count: end - start, first: names[start], last: names[end - 1] };
  });
}

function meanOver(values: number[][], rows: TileBlock, columns: TileBlock): number {
  let [sum, pairs] = [0, 0];
  for (let row = rows.start; row < rows.start + rows.count; row++) {
    for (let column = columns.start; column < columns.start + columns.count; column++) {
      if (row === column) continue;
      sum += values[row][column];
      pairs++;
    }
  }
  return pairs === 0 ? 1 : Math.round((1000 * sum) / pairs) / 1000;
}

export function correlationTile(
  { names, values }: Correlations,
  mostBlocks: number,
  view: TileView = { row: 0, column: 0, size: names.length },
): CorrelationTile {
  const total = names.length;
  const size = Math.min(total, Math.max(1, view.size));
  const blocks = (from: number): TileBlock[] =>
    blocksOf(names, Math.max(0, Math.min(from, total - size)), size, mostBlocks);
  const [rows, columns] = [blocks(view.row), blocks(view.column)];
  const means = rows.map((row) => columns.map((column) => meanOver(values, row, column)));
  return { total, size, rows, columns, values: means };
}
