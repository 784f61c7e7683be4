import { once } from 'node:events';
import { jsonInFlags } from '../findings/wording/flags';
import { displayText } from '../text';

const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';
let barIsShown = false;

/** The controls and direction marks that JSON allows as they are. */
const UNESCAPED = /[\u007f-\u009f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

/** Names come from files, and must not be able to steer a terminal or turn a line round. */
export const printable = (text: string): string => text.split('\n').map(displayText).join('\n');

export const escapeMarks = (json: string): string =>
  json.replace(UNESCAPED, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** With every message worded in flags. */
export const toJson = (value: unknown): string => escapeMarks(jsonInFlags(value));

function clearBar(): void {
  if (barIsShown) process.stderr.write(CLEAR_LINE);
  barIsShown = false;
}

/** Waits while the reader is behind, so that long output does not pile up in memory. */
export async function write(text: string): Promise<void> {
  clearBar();
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

/** Prints the value as JSON, or for people: paragraphs with a blank line between, empty ones left out. */
export function print(json: boolean | undefined, value: unknown, paragraphs: () => string[]): Promise<void> {
  return write(`${json ? toJson(value) : printable(paragraphs().filter(Boolean).join('\n\n'))}\n`);
}

/** Further lines are indented, so that a line break in a file's name cannot pass for output of ours. */
export function complain(message: string): void {
  clearBar();
  process.stderr.write(`volcast: ${printable(message).replaceAll('\n', '\n  | ')}\n`);
}

/** Draws a bar on a terminal, and nothing anywhere else. The next output clears it. */
export function progressBar(label: string): (fraction: number) => void {
  let shown = -1;
  return (fraction) => {
    const percent = Math.round(100 * Math.min(1, Math.max(0, fraction)));
    if (!process.stderr.isTTY || percent === shown) return;
    shown = percent;
    barIsShown = true;
    const bar = '#'.repeat(Math.round((BAR_WIDTH * percent) / 100)).padEnd(BAR_WIDTH, '.');
    process.stderr.write(`${CLEAR_LINE}${label} [${bar}] ${percent}%`);
  };
}

/** A bar for work that reports how many of its items are done. */
export function countingBar(label: string): (count: { done: number; total: number }) => void {
  const draw = progressBar(label);
  return ({ done, total }) => draw(done / total);
}
