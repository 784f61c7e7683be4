import { isAscii, isUtf8 } from 'node:buffer';
import { InputError } from '../../engine/errors';

// Text that is UTF-8 but for a few bytes, as when one line was edited or appended in a Western code page.

/** Windows-1252 from 0x80 to 0x9f. From there on it is Latin-1. */
const WESTERN = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** The length of the UTF-8 character that starts with a byte beyond ASCII, or 0 if none does. */
function characterLength(bytes: Uint8Array, at: number): number {
  const lead = bytes[at];
  const length = lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
  for (let next = 1; next < length; next++) if ((bytes[at + next] & 0xc0) !== 0x80) return 0;
  return length;
}

/** A code page spells a sound UTF-8 character now and then by chance, but among runs of bytes that are none. */
function findStrays(bytes: Uint8Array, isDeclared: boolean): number[] | null {
  const strays: number[] = [];
  let [sound, western, inRuns] = [0, 0, 0];
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] < 0x80) continue;
    const length = characterLength(bytes, at);
    if (length > 0) {
      sound++;
      if (bytes[at] <= 0xc3 || bytes[at] === 0xe2) western++;
      at += length - 1;
      continue;
    }
    strays.push(at);
    if (bytes[at - 1] >= 0x80 || bytes[at + 1] >= 0x80) inRuns++;
    if (inRuns > 1000 + sound && !isDeclared) return null;
  }
  const isUtf8 = sound >= 4 * strays.length || (inRuns === 0 && (western > 0 || sound >= strays.length));
  return isDeclared || isUtf8 ? strays : null;
}

/** Null for a file that is in a code page as a whole. `isDeclared` is for one with UTF-8's byte-order mark. */
function decodeWithStrays(bytes: Uint8Array, isDeclared: boolean): string | null {
  const strays = findStrays(bytes, isDeclared);
  if (!strays) return null;
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  let [text, start] = ['', 0];
  for (const at of strays) {
    text +=
      buffer.toString('utf8', start, at) + (WESTERN[bytes[at] - 0x80] ?? String.fromCharCode(bytes[at]));
    start = at + 1;
  }
  return text + buffer.toString('utf8', start);
}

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
