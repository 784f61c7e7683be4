// A column may give each row its own unit, such as thousands.
import { note, warning } from '../../engine/findings/words';
import type { Warning } from '../../engine/types';
import { listSome } from '../../text';
import { quote } from '../cells/text';
import type { RowCells } from './cells';
import type { Entry, TableReading, Sizes } from './reading';
import { type RowUnit, unitIn } from './side-columns';

export const unitOf = (cells: RowCells, { side }: TableReading): RowUnit | null =>
  side.unit ? unitIn(cells.text(side.unit)) : null;

/** The unit is that of the row's money, or else of its quantity, and it replaces any in that column's heading. */
export function inRowUnit(sizes: Sizes, cells: RowCells, reading: TableReading): Sizes {
  const unit = unitOf(cells, reading);
  const field = (['value', 'dv01', 'quantity'] as const).find((each) => sizes[each] !== null);
  if (!unit || !field) return sizes;
  const scaled = ((sizes[field] ?? 0) * unit.scale) / (reading.layout[field]?.scale ?? 1);
  return { ...sizes, [field]: Number(scaled.toPrecision(15)) };
}

export function unitsApplied(entries: Entry[], reading: TableReading): Warning[] {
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
