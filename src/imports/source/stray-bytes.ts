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
export function decodeWithStrays(bytes: Uint8Array, isDeclared: boolean): string | null {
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
