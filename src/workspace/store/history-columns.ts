// The columns that travel with a history, stored in blocks of rows, so that a new day rewrites only the last block.
import { namesOf, type ColumnName, type Columns } from '../../imports/frame';
import type { InstrumentId } from '../types';
import type { Value } from './connection';
import { hashOf } from './price-columns';

/** Kept with the history, whose own hash covers it. */
export interface ColumnsIndex {
  names: ColumnName[];
  hash: string;
}

/** A migration has no `Store` yet. */
export interface HistoryWriter {
  all<Row>(sql: string, ...values: Value[]): Row[];
  run(sql: string, ...values: Value[]): unknown;
}

const BLOCK_ROWS = 256;

const blocksOf = (store: Pick<HistoryWriter, 'all'>, id: InstrumentId): Uint8Array[] =>
  store
    .all<{ numbers: Uint8Array }>(
      'SELECT numbers FROM history_columns WHERE instrument_id = ? ORDER BY block',
      id,
    )
    .map(({ numbers }) => numbers);

/** Row after row of little-endian 64-bit floats, with NaN for a missing cell. */
function encode(columns: (number | null)[][], start: number): Uint8Array {
  const rows = Math.min(BLOCK_ROWS, columns[0].length - start);
  const view = new DataView(new ArrayBuffer(8 * rows * columns.length));
  columns.forEach((cells, column) => {
    for (let row = 0; row < rows; row++)
      view.setFloat64(8 * (row * columns.length + column), cells[start + row] ?? NaN, true);
  });
  return new Uint8Array(view.buffer);
}

export function saveColumns(store: HistoryWriter, id: InstrumentId, columns: Columns): ColumnsIndex {
  const names = namesOf(columns);
  const cells = names.map((name) => columns[name] ?? []);
  const blocks = Array.from({ length: Math.ceil(cells[0].length / BLOCK_ROWS) }, (_, block) =>
    encode(cells, block * BLOCK_ROWS),
  );
  const stored = blocksOf(store, id);
  blocks.forEach((numbers, block) => {
    if (stored[block] && Buffer.compare(stored[block], numbers) === 0) return;
    store.run(
      'INSERT INTO history_columns (instrument_id, block, numbers) VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET numbers = excluded.numbers',
      ...[id, block, numbers],
    );
  });
  if (stored.length > blocks.length)
    store.run('DELETE FROM history_columns WHERE instrument_id = ? AND block >= ?', id, blocks.length);
  return { names, hash: hashOf(...blocks) };
}

/** Null if they do not match their hash. */
export function getColumns(
  store: Pick<HistoryWriter, 'all'>,
  id: InstrumentId,
  { names, hash }: ColumnsIndex,
): Columns | null {
  const blocks = blocksOf(store, id);
  if (hashOf(...blocks) !== hash) return null;
  const bytes = Buffer.concat(blocks);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const decode = (column: number): (number | null)[] => {
    const cells: (number | null)[] = [];
    for (let at = 8 * column; at < bytes.length; at += 8 * names.length) {
      const cell = view.getFloat64(at, true);
      cells.push(Number.isNaN(cell) ? null : cell);
    }
    return cells;
  };
  return Object.fromEntries(names.map((name, column) => [name, decode(column)]));
}
