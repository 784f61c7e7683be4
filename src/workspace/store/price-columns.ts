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

/** The dates that were read last. Most histories have the same, which are then copied and not spelled again. */
let spelled = { days: Buffer.alloc(0), dates: [] as string[] };

function datesOf(days: Buffer<ArrayBuffer>): string[] {
  if (!days.equals(spelled.days)) {
    const dates: string[] = [];
    for (let at = 0, read = view(days); at < days.length; at += 4)
      dates.push(isoDate(read.getInt32(at, true)));
    spelled = { days, dates };
  }
  return spelled.dates.slice();
}

export function fromColumns(parts: Columns[]): Prices {
  const days = Buffer.concat(parts.flatMap((part) => part.days ?? []));
  const numbers = view(Buffer.concat(parts.map((part) => part.numbers)));
  const values = placesFor(numbers.byteLength / 8);
  for (let at = 0; at < values.length; at++) values[at] = numbers.getFloat64(8 * at, true);
  return { dates: days.length > 0 ? datesOf(days) : null, values };
}

const PLACES: number[] = [];

/** A copy, to be overwritten: an array that grows leaves twice its size in garbage. */
function placesFor(count: number): number[] {
  while (PLACES.length < count) PLACES.push(0.5);
  return PLACES.slice(0, count);
}
