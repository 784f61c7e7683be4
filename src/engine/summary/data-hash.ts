import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';

interface Host {
  process?: { getBuiltinModule?(name: string): { hash(algorithm: string, bytes: Uint8Array): string } };
}

/** SHA-256 of the returns as little-endian doubles, then of their dates joined by commas. */
export function dataHash(returns: Float64Array, dates: string[] | null): string {
  const text = new TextEncoder().encode(dates?.slice(0, returns.length).join());
  const bytes = new Uint8Array(returns.byteLength + text.length);
  bytes.set(new Uint8Array(returns.buffer, returns.byteOffset, returns.byteLength));
  bytes.set(text, returns.byteLength);
  // Where the host has a hash of its own, that is many times as fast.
  const native = (globalThis as Host).process?.getBuiltinModule?.('node:crypto');
  return native ? native.hash('sha256', bytes) : bytesToHex(sha256(bytes));
}
