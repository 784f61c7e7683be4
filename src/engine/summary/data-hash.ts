import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';

/** SHA-256 of the returns as little-endian doubles, then of their dates joined by commas. */
export function dataHash(returns: Float64Array, dates: string[] | null): string {
  const hash = sha256.create().update(new Uint8Array(returns.buffer, returns.byteOffset, returns.byteLength));
  if (dates) hash.update(dates.slice(0, returns.length).join());
  return bytesToHex(hash.digest());
}
