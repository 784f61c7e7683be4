import { dayOf } from '../../engine/calendar/days';
import type { SheetCell, SheetRow } from '../types';

export const MONEY = '#,##0';
export const FINE = '0.0000';
export const SHARE = '0.0%';
const DATE_FORMAT = 'yyyy-mm-dd';
const SERIAL_OF_1970 = 25_569;
/** Excel has no dates before 1900, and counts a 29 February in that year. */
const FIRST_TRUE_DATE = '1900-03-01';

export function decimal(value: number | null | undefined, format = '0.000'): SheetCell {
  return typeof value === 'number' && Number.isFinite(value) ? { value, format } : null;
}

/** As a serial number, which no time zone can shift. The day of an undated series, such as `#1974`, stays text. */
export function date(day: string | null): SheetCell {
  if (day === null || day.startsWith('#') || day < FIRST_TRUE_DATE) return day;
  return { value: dayOf(day) + SERIAL_OF_1970, format: DATE_FORMAT };
}

/** Every row starts with whose it is, so that any sheet can be filtered or pivoted. */
export function labelled(identity: SheetRow, sheets: Record<string, SheetRow[]>): Record<string, SheetRow[]> {
  return Object.fromEntries(
    Object.entries(sheets).map(([name, rows]) => [name, rows.map((row) => ({ ...identity, ...row }))]),
  );
}
