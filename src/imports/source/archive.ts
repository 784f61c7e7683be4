import { constants, crc32, gunzipSync, inflateRawSync } from 'node:zlib';
import { InputError } from '../../engine/errors';
import { MAX_BYTES, unpacksTooLarge } from '../limits';

export interface ZipEntry {
  name: string;
  /** Unpacked, as the archive declares it. */
  size: number;
  unpack(): Uint8Array;
  /** Up to so many of its first bytes, unchecked. */
  peek(length: number): Uint8Array;
}

function damaged(fileName: string): InputError {
  return new InputError(
    'damaged-file',
    `${fileName} is damaged, incomplete or protected by a password. Save or download it again, with no password.`,
  );
}

function guarded<Result>(fileName: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const isTooLarge = (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
    throw isTooLarge ? unpacksTooLarge(fileName) : damaged(fileName);
  }
}

export function gunzip(bytes: Uint8Array, fileName: string): Uint8Array {
  return guarded(fileName, () => gunzipSync(bytes, { maxOutputLength: MAX_BYTES }));
}

const DIRECTORY_END = Buffer.from('PK\x05\x06', 'latin1');
const DIRECTORY_ENTRY = 0x02014b50;
/** Room for the code tables at the start of a packed entry. */
const PACKED_PREAMBLE = 512;
const SEE_ZIP64 = 0xffffffff;

/** An archive that is large, or was written as a stream, gives it in a ZIP64 record that a locator points to. */
function directoryStart(zip: Buffer, end: number): number {
  const offset = zip.readUInt32LE(end + 16);
  if (offset !== SEE_ZIP64) return offset;
  const record = Number(zip.readBigUInt64LE(end - 12));
  return Number(zip.readBigUInt64LE(record + 48));
}

/** An entry's unpacked size, packed size and offset. Streaming writers put them in the ZIP64 field. */
function entryNumbers(zip: Buffer, at: number): number[] {
  const extraStart = at + 46 + zip.readUInt16LE(at + 28);
  const extraEnd = extraStart + zip.readUInt16LE(at + 30);
  let field = extraStart;
  while (field < extraEnd && zip.readUInt16LE(field) !== 1) field += 4 + zip.readUInt16LE(field + 2);
  let next = field - 4;
  return [24, 20, 42]
    .map((offset) => zip.readUInt32LE(at + offset))
    .map((number) => (number === SEE_ZIP64 ? Number(zip.readBigUInt64LE((next += 8))) : number));
}

/** Refuses at once an archive that declares more than the limit. No entry unpacks to more than it declares. */
export function listZip(bytes: Uint8Array, fileName: string): ZipEntry[] {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return guarded(fileName, () => {
    const end = zip.lastIndexOf(DIRECTORY_END);
    if (end < 0) throw damaged(fileName);
    const entries: ZipEntry[] = [];
    let total = 0;
    for (let at = directoryStart(zip, end); zip.readUInt32LE(at) === DIRECTORY_ENTRY;) {
      const [size, packedSize, offset] = entryNumbers(zip, at);
      if ((total += size) > MAX_BYTES) throw unpacksTooLarge(fileName);
      const checksum = zip.readUInt32LE(at + 16);
      const isStored = zip.readUInt16LE(at + 10) === 0;
      const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
      const packedBytes = (): Buffer => {
        const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
        return zip.subarray(start, start + packedSize);
      };
      const peek = (length: number): Uint8Array =>
        guarded(fileName, () => {
          const head = packedBytes().subarray(0, Math.ceil((length * packedSize) / size) + PACKED_PREAMBLE);
          const options = { finishFlush: constants.Z_SYNC_FLUSH, maxOutputLength: size + 1 };
          return (isStored ? head : inflateRawSync(head, options)).subarray(0, length);
        });
      const unpack = (): Uint8Array => {
        try {
          const packed = packedBytes();
          const content = isStored
            ? packed.subarray(0, size)
            : inflateRawSync(packed, { maxOutputLength: size + 1 });
          if (crc32(content) === checksum) return content;
        } catch {
          // Whatever failed, the user hears the same.
        }
        throw damaged(fileName);
      };
      entries.push({ name: zip.toString('utf8', at + 46, nameEnd), size, unpack, peek });
      at = nameEnd + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
    }
    if (entries.length === 0) throw damaged(fileName);
    return entries;
  });
}
