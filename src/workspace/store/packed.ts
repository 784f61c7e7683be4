import { deflateSync, inflateSync } from 'node:zlib';
import type { Store } from './store';

/** JSON, compressed to about a quarter of its size, with a checksum of its own. */
export const pack = (value: unknown): Uint8Array => deflateSync(JSON.stringify(value));

export const unpacked = <Value>(bytes: Uint8Array): Value => JSON.parse(inflateSync(bytes).toString());

/** Of the one blob that a query selects as `bytes`. `what` names it in an error. */
export function unpack<Value>(store: Store, what: string, sql: string, id: number): Value {
  const [row] = store.all<{ bytes: Uint8Array }>(sql, id);
  try {
    return unpacked(row.bytes);
  } catch {
    throw store.damaged(`${what} cannot be read`);
  }
}
