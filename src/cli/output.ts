import { once } from 'node:events';

const BAR_WIDTH = 24;
const CLEAR_LINE = '\r\x1b[K';
let barIsShown = false;

/** Names come from files, and must not be able to send commands to a terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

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
  return write(`${json ? JSON.stringify(value) : printable(paragraphs().filter(Boolean).join('\n\n'))}\n`);
}

export function complain(message: string): void {
  clearBar();
  process.stderr.write(`volcast: ${printable(message)}\n`);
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
