// Whole `volcast fit` processes against R scripts that do the same with fGarch. Needs `npm run build:node`.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { quantile } from '../src/engine/numerics/statistics';
import { toReturns } from '../src/imports/returns';
import { sampleSeries } from '../src/imports/sample';
import { csv, garchPrices, logReturns, weekdays } from '../tests/workspace/prices';
import { runPeer } from './peers/r';
import { figure, printTable } from './table';
import { elapsedMs, judged } from './timing';

const SERIES = 200;
const RETURNS = 1000;
const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));

const median = (times: number[]): number =>
  quantile(
    times.toSorted((a, b) => a - b),
    0.5,
  );

/** Holds a process to one core, its compiler and collector included. Where there is none, `--jobs 1` must do. */
const ONE_CORE = spawnSync('taskset', ['-c', '0', 'true']).status === 0 ? ['taskset', '-c', '0'] : [];

function volcastMs(repeats: number, options: string[], prefix: string[] = []): number {
  const [command, ...rest] = [...prefix, process.execPath, CLI, 'fit', '--json', ...options];
  const run = (): Buffer => execFileSync(command, rest, { maxBuffer: 2 ** 28 });
  return median(Array.from({ length: repeats }, () => elapsedMs(run)));
}

function fGarchMs(repeats: number, book: number[][]): number | null {
  let installed = true;
  const run = (): void => void (installed = runPeer('fgarch-loop.R', book.flat(), book[0].length) !== null);
  const ms = median(Array.from({ length: repeats }, () => elapsedMs(run)));
  return installed ? ms : null;
}

const folder = mkdtempSync(join(tmpdir(), 'volcast-bench-'));
try {
  const prices = Array.from({ length: SERIES }, (_, index) => garchPrices(RETURNS + 1, index + 1));
  const file = join(folder, 'book.csv');
  const columns = Object.fromEntries(prices.map((column, index) => [`S${index}`, column]));
  writeFileSync(file, csv(weekdays(RETURNS + 1), columns, 0, RETURNS + 1));

  const sample = volcastMs(9, ['--sample']);
  const one = volcastMs(3, [file, '--all', '--jobs', '1'], ONE_CORE);
  const two = volcastMs(3, [file, '--all', '--jobs', '2']);
  const sampleInR = fGarchMs(3, [toReturns(sampleSeries()).values]);
  const bookInR = fGarchMs(1, prices.map(logReturns));
  const row = (work: string, ours: number, other: number | null, target: number): string[] => [
    work,
    figure(ours),
    other === null ? '' : figure(other),
    ...judged(other && other / ours, 'at least', target),
  ];
  printTable(
    'Whole processes, risk and JSON output included',
    ['Work', 'ms', 'The other, ms', 'As fast', 'Target', 'Result'],
    [
      row('`fit --sample` against an R script with fGarch', sample, sampleInR, 2),
      row(`\`fit --all\` on ${SERIES} series, two cores, against an fGarch loop`, two, bookInR, 10),
      row('The same, two cores against one', two, one, 1.6),
    ],
  );
} finally {
  rmSync(folder, { recursive: true });
}
