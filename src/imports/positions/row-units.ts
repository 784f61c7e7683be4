// A column may give each row its own unit, such as thousands.
import { note, warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { listSome } from '../../text';
import { quote } from '../cells/text';
import type { RowCells } from './cells';
import type { Entry, Reading, Sizes } from './reading';
import { isUsed, type Layout } from './columns';
import { currencyCode } from './currencies';
import { scaleOf } from './headings';
import type { Column, PositionsTable } from './table';

export interface RowUnit {
  scale: number;
  currency: string | null;
}

const UNIT_HEADING = /\b(?:units?|scale|scaling|magnitude|denomination|einheit|unidad)\b|unité|[单単]位/i;

/** Of `thousands` or `EUR m`. Null for `1000 barrels`, and for a bare 1000, which may be a trading lot. */
function unitIn(text: string): RowUnit | null {
  const words = (text.match(/[\p{L}\p{N}]+|\p{Sc}/gu) ?? []).filter((word) => !/^(?:in|of|\$)$/i.test(word));
  const scale = words.map(scaleOf).find(Boolean);
  const codes = words.filter((word) => !scaleOf(word)).map((word) => currencyCode(word, 'known'));
  return scale && text !== '1000' && !codes.includes(null) ? { scale, currency: codes[0] ?? null } : null;
}

export const unitColumn = ({ columns }: PositionsTable, layout: Layout): Column | undefined =>
  columns.find(
    (column) => UNIT_HEADING.test(column.heading) && !isUsed(layout, column) && column.sample.some(unitIn),
  );

export const unitOf = (cells: RowCells, { side }: Reading): RowUnit | null =>
  side.unit ? unitIn(cells.text(side.unit)) : null;

/** The unit is that of the row's money, or else of its quantity, and it replaces any in that column's heading. */
export function inRowUnit(sizes: Sizes, cells: RowCells, reading: Reading): Sizes {
  const unit = unitOf(cells, reading);
  const field = (['value', 'dv01', 'quantity'] as const).find((each) => sizes[each] !== null);
  if (!unit || !field) return sizes;
  const scaled = ((sizes[field] ?? 0) * unit.scale) / (reading.layout[field]?.scale ?? 1);
  return { ...sizes, [field]: Number(scaled.toPrecision(15)) };
}

export function unitsApplied(entries: Entry[], reading: Reading): Warning[] {
  const scaled = entries.filter(({ cells }) => unitOf(cells, reading));
  if (scaled.length === 0) return [];
  const rows = listSome(scaled, ({ cells }) => `row ${cells.line} (${quote(cells.text(reading.side.unit))})`);
  const said = `${reading.table.label}: the size is multiplied as the column ${quote(reading.side.unit?.heading ?? '')} says in ${rows}.`;
  const isUnchecked = scaled.some(
    ({ stated, position }) => stated.value !== null && stated.quantity !== null && !position.price,
  );
  return [
    isUnchecked
      ? warning('unit-applied', `${said} It is taken as the unit of the value, not the quantity. Check that.`)
      : note('unit-applied', said),
  ];
}
