import { isAscii, isUtf8 } from 'node:buffer';
import { InputError } from '../../engine/errors';
import { decodeWithStrays } from './stray-bytes';

export interface DecodedText {
  text: string;
  encoding: string;
  /** A code page, which the bytes do not declare. */
  isLegacy: boolean;
}

export function startsWithBytes(bytes: Uint8Array, ...prefix: number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

/** By the byte-order mark, or else by where the zero bytes of ASCII characters fall. */
function wideEncoding(bytes: Uint8Array): string | null {
  const zeros = [0, 0, 0, 0];
  const head = bytes.subarray(0, 2000);
  for (let at = head.indexOf(0); at >= 0; at = head.indexOf(0, at + 1)) zeros[at % 4]++;
  const pattern = zeros.map((count) => (count > head.length / 8 ? '0' : 'x')).join('');
  const found = { x000: 'utf-32le', '000x': 'utf-32be', x0x0: 'utf-16le', '0x0x': 'utf-16be' }[pattern];
  if (found) return found;
  if (startsWithBytes(bytes, 0xff, 0xfe)) return 'utf-16le';
  return startsWithBytes(bytes, 0xfe, 0xff) ? 'utf-16be' : null;
}

function asUtf8(bytes: Uint8Array, codePage: string | undefined): string | null {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (isAscii(buffer)) return buffer.toString('latin1');
  // A file that was cut off may end inside a character.
  let end = bytes.length;
  while (end > bytes.length - 3 && bytes[end - 1] >= 0x80) end--;
  const length = [bytes.length, end].find((each) => isUtf8(buffer.subarray(0, each)));
  if (length !== undefined) return buffer.toString('utf8', 0, length);
  const isDeclared = startsWithBytes(bytes, 0xef, 0xbb, 0xbf);
  const mayBeMixed = isDeclared || codePage === undefined || /1252|latin-?1|8859-1$|utf-?8/i.test(codePage);
  return mayBeMixed ? decodeWithStrays(bytes, isDeclared) : null;
}

/** Unicode shows itself, so `codePage` counts only for a file that is not Unicode. */
export async function decode(bytes: Uint8Array, fileName: string, codePage?: string): Promise<DecodedText> {
  const wide = wideEncoding(bytes);
  const text =
    wide === 'utf-16le' ? new TextDecoder(wide).decode(bytes) : wide ? null : asUtf8(bytes, codePage);
  if (text !== null)
    return { text: text.replace(/^\ufeff+/, ''), encoding: wide ?? 'utf-8', isLegacy: false };
  const codePages = await import('./code-pages');
  const encoding = wide ?? codePage ?? (await codePages.detectCodePage(bytes));
  if (!codePages.isKnown(encoding)) {
    throw new InputError(
      'unknown-encoding',
      `${fileName} cannot be read as "${encoding}", which is no known encoding. Give one such as windows-1252, or leave it to be detected.`,
    );
  }
  return { text: codePages.decodeAs(bytes, encoding), encoding, isLegacy: !wide };
}
