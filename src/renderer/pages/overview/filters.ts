import type { BookGroup } from '../../../workspace/books/types';
import type { InstrumentRow, InstrumentId } from '../../../workspace/types';
import { isWarned, needsAttention, NOT_CONVERGED, STATUS_MARKS } from '../../marks';
import { fileName } from '../../wording';

export interface StatusFilter {
  label: string;
  test: (row: InstrumentRow) => boolean;
}

export const STATUS_FILTERS: StatusFilter[] = [
  { label: 'All', test: () => true },
  { label: 'Need attention', test: needsAttention },
  ...(['failed', 'stale'] as const).map((status): StatusFilter => ({
    label: STATUS_MARKS[status].label,
    test: (row) => row.status === status,
  })),
  { label: STATUS_MARKS.warning.label, test: isWarned },
  { label: NOT_CONVERGED.label, test: (row) => !row.converged },
];

/** Instruments that the Overview can be narrowed to. `kind` heads its like in the menu. */
export interface InstrumentGroup {
  kind: 'Books' | 'Groups' | 'Files';
  name: string;
  ids: InstrumentId[];
}

export const groupOfBook = ({ book, group, ids }: BookGroup): InstrumentGroup =>
  group === null ? { kind: 'Books', name: book, ids } : { kind: 'Groups', name: `${book}: ${group}`, ids };

/** The instruments of each file that holds several. */
export function groupsByFile(rows: InstrumentRow[]): InstrumentGroup[] {
  const byPath = new Map<string, InstrumentGroup>();
  for (const { id, source } of rows) {
    if (source.kind !== 'file') continue;
    const group = byPath.get(source.path) ?? { kind: 'Files', name: fileName(source.path), ids: [] };
    byPath.set(source.path, group);
    group.ids.push(id);
  }
  return [...byPath.values()].filter(({ ids }) => ids.length > 1 && ids.length < rows.length);
}
