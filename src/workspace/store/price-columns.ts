// Dates and values as the bytes that are stored, and the hash that guards them.
import { createHash } from 'node:crypto';
import { dayOf, isoDate } from '../../engine/calendar/days';
import type { ImportedSeries } from '../../imports/types';

type Prices = Pick<ImportedSeries, 'dates' | 'values'>;

/** Little-endian: the days since 1970 as 32-bit integers, and the values as 64-bit floats. */
export interface Columns {
  days: Uint8Array | null;
  numbers: Uint8Array;
}

/** The older part of a history grows in steps of this many values, so most days rewrite only the rest. */
const BLOCK = 64;

export function hashOf(...parts: (Uint8Array | string | null)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) if (part !== null) hash.update(part);
  return hash.digest('hex');
}

const olderCount = ({ values: { length } }: Prices): number => length - (length % BLOCK);

export const olderColumns = (prices: Prices): Columns => encode(prices, 0, olderCount(prices));
export const latestColumns = (prices: Prices): Columns =>
  encode(prices, olderCount(prices), prices.values.length);

export function shareOlderPart(one: Prices, other: Prices): boolean {
  const count = olderCount(one);
  if (count !== olderCount(other)) return false;
  for (let at = 0; at < count; at++)
    if (one.values[at] !== other.values[at] || one.dates?.[at] !== other.dates?.[at]) return false;
  return true;
}

function encode({ dates, values }: Prices, start: number, end: number): Columns {
  const numbers = new DataView(new ArrayBuffer(8 * (end - start)));
  for (let i = start; i < end; i++) numbers.setFloat64(8 * (i - start), values[i], true);
  if (!dates) return { days: null, numbers: new Uint8Array(numbers.buffer) };
  const days = new DataView(new ArrayBuffer(4 * (end - start)));
  for (let i = start; i < end; i++) days.setInt32(4 * (i - start), dayOf(dates[i]), true);
  return { days: new Uint8Array(days.buffer), numbers: new Uint8Array(numbers.buffer) };
}

const view = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export function fromColumns(parts: Columns[]): Prices {
  const values: number[] = [];
  const dates: string[] = [];
  for (const part of parts) {
    const numbers = view(part.numbers);
    for (let at = 0, end = numbers.byteLength; at < end; at += 8) values.push(numbers.getFloat64(at, true));
    if (!part.days) continue;
    const days = view(part.days);
    for (let at = 0, end = days.byteLength; at < end; at += 4) dates.push(isoDate(days.getInt32(at, true)));
  }
  return { dates: dates.length > 0 ? dates : null, values };
}
