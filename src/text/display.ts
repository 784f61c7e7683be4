// Text that came from a user or a file, made fit to stand in a line of ours.

/** Line breaks, tabs and the codes that steer a terminal. */
const CONTROLS = /[\p{Cc}\p{Zl}\p{Zp}]+/gu;
/**
 * Marks that reorder the text around them, and invisible ones that make two names look alike. The
 * joiners U+200C and U+200D stay, since Persian, Indic scripts and emoji are spelt with them.
 */
const INVISIBLE = /[\p{Bidi_Control}\u200b\u2060-\u2064\u206a-\u206f\ufeff\ufff9-\ufffb]/gu;

/** On one line, with nothing that could move the cursor or turn its neighbours round. */
export function displayText(text: string): string {
  return text.replace(INVISIBLE, '').replace(CONTROLS, ' ');
}

let segmenter: Intl.Segmenter | undefined;
/** No letter of a real script, and no emoji, takes more code units than this. */
const LONGEST_GRAPHEME = 32;

/** `displayText` of at most `most` graphemes, of which the last is an ellipsis if any were cut. */
export function shorten(text: string, most: number): string {
  const shown = displayText(text);
  if (shown.length <= most) return shown;
  segmenter ??= new Intl.Segmenter('en', { granularity: 'grapheme' });
  const head = shown.slice(0, (most + 1) * LONGEST_GRAPHEME);
  const starts = Array.from(segmenter.segment(head), ({ index }) => index);
  if (head === shown && starts.length <= most) return shown;
  return `${shown.slice(0, starts[Math.min(most, starts.length) - 1])}…`;
}

/** Some spreadsheets skip leading space before they look for a formula. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

/** Text that a spreadsheet will not take for a formula. */
export const inertText = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);
