import { InputError } from '../../engine/errors';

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
  head.forEach((byte, index) => (zeros[index % 4] += byte === 0 ? 1 : 0));
  const pattern = zeros.map((count) => (count > head.length / 8 ? '0' : 'x')).join('');
  const found = { x000: 'utf-32le', '000x': 'utf-32be', x0x0: 'utf-16le', '0x0x': 'utf-16be' }[pattern];
  if (found) return found;
  if (startsWithBytes(bytes, 0xff, 0xfe)) return 'utf-16le';
  return startsWithBytes(bytes, 0xfe, 0xff) ? 'utf-16be' : null;
}

function strictUtf8(bytes: Uint8Array): string | null {
  // A file that was cut off may end inside a character.
  let end = bytes.length;
  while (end > bytes.length - 3 && bytes[end - 1] >= 0x80) end--;
  for (const length of new Set([bytes.length, end])) {
    try {
      return new TextDecoder('utf-8', { fatal: true }).decode(bytes.subarray(0, length));
    } catch {
      continue;
    }
  }
  return null;
}

/** Unicode shows itself, so `codePage` counts only for a file that is not Unicode. */
export async function decode(bytes: Uint8Array, fileName: string, codePage?: string): Promise<DecodedText> {
  const wide = wideEncoding(bytes);
  if (!wide) {
    const text = startsWithBytes(bytes, 0xef, 0xbb, 0xbf)
      ? new TextDecoder().decode(bytes)
      : strictUtf8(bytes);
    if (text !== null) return { text, encoding: 'utf-8', isLegacy: false };
  }
  const codePages = await import('./code-pages');
  const encoding = wide ?? codePage ?? codePages.detectCodePage(bytes);
  if (!codePages.isKnown(encoding)) {
    throw new InputError(
      'unknown-encoding',
      `${fileName} cannot be read as "${encoding}", which is no known encoding. Give one such as windows-1252, or leave it to be detected.`,
    );
  }
  return { text: codePages.decodeAs(bytes, encoding), encoding, isLegacy: !wide };
}
