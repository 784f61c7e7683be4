import { SHOWN_COLUMNS, SHOWN_CHARACTERS } from '../preview';
import { range } from '../source/grid';
import type { FieldColumns } from './columns';
import { type SideColumns, useOf } from './side-columns';
import type { Statement } from './statement';
import type { PositionsTable } from './table';
import { POSITION_FIELDS, type PositionsFile, type PositionsPreview, type RowKind } from './types';

const SHOWN_OF_EACH_KIND = 100;

export function previewColumns(
  { columns }: PositionsTable,
  layout: FieldColumns,
  side?: SideColumns,
): PositionsPreview['columns'] {
  return columns.slice(0, SHOWN_COLUMNS).map((column) => {
    const field = POSITION_FIELDS.find((each) => layout[each] === column) ?? null;
    return { heading: column.heading, field, use: side && !field ? useOf(side, column) : null };
  });
}

export function kindsOfRows({ entries, leftOut }: Statement, { books }: PositionsFile): Map<number, RowKind> {
  const held = new Set(books.flatMap(({ positions }) => positions));
  const kinds = entries.map(({ cells, position }): [number, RowKind] => [
    cells.row,
    !held.has(position)
      ? 'earlier-day'
      : position.notModelled
        ? 'not-modelled'
        : position.type === 'cash'
          ? 'cash'
          : 'position',
  ]);
  return new Map([...kinds, ...leftOut].sort(([a], [b]) => a - b));
}

/** `kindOfLine` may overrule a position's kind, by what its name was matched to. */
export function previewRows(
  { grid, columns }: PositionsTable,
  kinds: Iterable<[row: number, kind: RowKind | null]>,
  kindOfLine: (line: number) => RowKind | undefined = () => undefined,
): Pick<PositionsPreview, 'rows' | 'counts'> {
  const shown = range(0, Math.min(columns.length, SHOWN_COLUMNS));
  const counts: PositionsPreview['counts'] = {};
  const rows: PositionsPreview['rows'] = [];
  for (const [row, own] of kinds) {
    const line = grid.line(row);
    const kind = kindOfLine(line) ?? own;
    if (kind) counts[kind] = (counts[kind] ?? 0) + 1;
    if ((kind ? (counts[kind] ?? 0) : rows.length + 1) > SHOWN_OF_EACH_KIND) continue;
    rows.push({
      line,
      kind,
      cells: shown.map((index) => String(grid.cell(row, index)).slice(0, SHOWN_CHARACTERS)),
    });
  }
  return { rows, counts };
}
