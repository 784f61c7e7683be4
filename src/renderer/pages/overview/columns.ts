import { computed, nextTick, ref, watch, type ComputedRef, type Ref } from 'vue';
import { measureOf, type Format, type VolatilityUnit } from '../../../format';
import { heldLoss } from '../../../format/losses';
import { instrumentTable } from '../../../tables/instruments';
import { type Column, columnsFor, cellOf, scaleOf } from '../../../tables/table';
import { localWriter } from '../../../tables/writer';
import type { InstrumentRow, Status } from '../../../workspace/types';
import { marksOf } from '../../marks';

/** A declared column, as the Overview sorts and measures it. */
export interface OverviewColumn extends Pick<Column<InstrumentRow>, 'label' | 'detail' | 'term'> {
  id: string;
  numeric?: boolean;
  /** Its figures are in percent for a price, and in basis points or points for a level. */
  isInOwnUnit?: boolean;
  /** What it sorts by: a figure in the unit that it is shown in. */
  value?: (row: InstrumentRow) => number | string | null;
  text?: (row: InstrumentRow) => string;
  /** Greater for a row that needs more room, where the size of `value` does not tell. */
  size?: (row: InstrumentRow) => number;
}

const URGENCY: Status[] = ['fresh', 'warning', 'stale', 'failed'];

const STATUS: OverviewColumn = {
  id: 'status',
  label: 'Status',
  detail: 'data and fit',
  term: 'status',
  value: (row) => -(URGENCY.indexOf(row.status) + (row.converged ? 0 : 0.5)),
  size: (row) => marksOf(row).reduce((sum, { label }) => sum + label.length + 4, 0),
};

export function overviewColumns(
  rows: InstrumentRow[],
  format: Format,
  unit: VolatilityUnit,
): OverviewColumn[] {
  const table = instrumentTable(rows, heldLoss, unit);
  const declared = columnsFor(table, 'window').map((column): OverviewColumn => {
    const { label, id = label } = column;
    const isInOwnUnit = column.unit === 'size';
    const text = (row: InstrumentRow): string =>
      cellOf(column, row, localWriter(format, scaleOf(table, row))).text;
    function value(row: InstrumentRow): number | string | null {
      const figure = [column.value(row)].flat().at(-1) ?? null;
      return typeof figure === 'number' && isInOwnUnit ? figure * measureOf(row).scale : (figure as string);
    }
    const size = id === 'money' ? (row: InstrumentRow) => (row.position ? text(row).length : 0) : undefined;
    return {
      ...column,
      id,
      isInOwnUnit,
      numeric: column.unit !== 'text',
      value: id === 'trend' ? undefined : value,
      text,
      size,
    };
  });
  return [...declared, STATUS];
}

/** The row that needs most room in a column. It sets the width, which then holds still while the list scrolls. */
export function widestRow(rows: InstrumentRow[], { size, value }: OverviewColumn): InstrumentRow {
  const sizes = rows.map((row) => {
    if (size) return size(row);
    const shown = value?.(row) ?? 0;
    // A level's unit takes more room than any percentage.
    return typeof shown === 'string' ? shown.length : Math.abs(shown) + (row.levelUnit ? 1e9 : 0);
  });
  return rows[sizes.reduce((widest, each, index) => (each > sizes[widest] ? index : widest), 0)];
}

/** Left out in this order while the table is too wide. The rows keep `model` and `money` on a second line. */
const FIRST_TO_GO = ['model', 'band', 'es', 'money', 'trend'];

/**
 * The columns that the scroller has room for, as the browser lays them out. All are tried again when `needs` changes.
 * Rows that come into view can only take more away, so that scrolling never makes a column come and go.
 */
export function useFittingColumns(
  scroller: Readonly<Ref<HTMLElement | null>>,
  columns: () => OverviewColumn[],
  needs: () => string,
  rowsInView: () => unknown,
): ComputedRef<OverviewColumn[]> {
  const leftOut = ref(0);
  watch(
    [needs, rowsInView],
    async ([now], [before], onCleanup) => {
      let superseded = false;
      onCleanup(() => (superseded = true));
      if (now !== before) leftOut.value = 0;
      // All within one frame, so that no step of it is seen.
      for (; leftOut.value < FIRST_TO_GO.length; leftOut.value++) {
        await nextTick();
        const box = scroller.value;
        if (superseded || !box || box.scrollWidth <= box.clientWidth) return;
      }
    },
    { flush: 'post' },
  );
  return computed(() => columns().filter(({ id }) => !FIRST_TO_GO.slice(0, leftOut.value).includes(id)));
}
