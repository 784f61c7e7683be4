// Time and size of whole `volcast report` processes. Needs `npm run build:node`. Takes the book's size.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { csv, garchPrices, weekdays } from '../tests/workspace/prices';

const BOOK = Number(process.argv[2] ?? 100);
const DAYS = 2500;
const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

const folder = mkdtempSync(join(tmpdir(), 'volcast-bench-'));
const volcast = (...args: string[]) => execFileSync(process.execPath, [CLI, ...args, '--workspace', folder]);
const names = Array.from({ length: BOOK }, (_, i) => `S${i}`);

function timeReport(count: number, format: string): void {
  const path = join(folder, `report.${format}`);
  const began = performance.now();
  volcast('report', ...names.slice(0, count), '--out', path);
  const seconds = (performance.now() - began) / 1000;
  console.log(
    `  ${count} as ${format}: ${seconds.toFixed(1)} s, ${(statSync(path).size / 1e6).toFixed(2)} MB`,
  );
}

try {
  const prices = Object.fromEntries(names.map((name, i) => [name, garchPrices(DAYS, i + 1)]));
  writeFileSync(join(folder, 'book.csv'), csv(weekdays(DAYS), prices));
  volcast('add', join(folder, 'book.csv'), '--all', '--model', 'garch', '--dist', 'skewt');
  console.log(`Reports on skew-t instruments of ${DAYS} days`);
  for (const format of ['pdf', 'html', 'xlsx']) timeReport(1, format);
  timeReport(Math.min(20, BOOK), 'pdf');
  for (const format of ['pdf', 'csv']) timeReport(BOOK, format);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
