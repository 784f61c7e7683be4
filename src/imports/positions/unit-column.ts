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
export function unitIn(text: string): RowUnit | null {
  const words = (text.match(/[\p{L}\p{N}]+|\p{Sc}/gu) ?? []).filter((word) => !/^(?:in|of|\$)$/i.test(word));
  const scale = words.map(scaleOf).find(Boolean);
  const codes = words.filter((word) => !scaleOf(word)).map((word) => currencyCode(word, 'known'));
  return scale && text !== '1000' && !codes.includes(null) ? { scale, currency: codes[0] ?? null } : null;
}

export const unitColumn = ({ columns }: PositionsTable, layout: Layout): Column | undefined =>
  columns.find(
    (column) => UNIT_HEADING.test(column.heading) && !isUsed(layout, column) && column.sample.some(unitIn),
  );
