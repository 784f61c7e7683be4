// The speed and memory of books, on simulated prices. Needs `npm run build:node`. Arguments: some of its parts.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { prepareBook } from '../src/engine/portfolio';
import { bookOf, factorReturns, instrument, pricesOf } from '../tests/portfolio/simulated';
import { csv, rounded, weekdays } from '../tests/workspace/prices';
import { runPeer } from './peers/r';
import { figure, printTable } from './table';
import { elapsedMs, judged, medianMs } from './timing';

const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const PRINT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
const folder = mkdtempSync(join(tmpdir(), 'volcast-bench-'));

/** A whole process. */
function volcast(...args: string[]): { ms: number; peakMb: number } {
  const started = performance.now();
  const run = spawnSync(process.execPath, ['--import', PRINT_PEAK, CLI, ...args, '--json'], {
    stdio: ['ignore', 'ignore', 'pipe'],
    encoding: 'utf8',
  });
  if (run.status !== 0) throw new Error(run.stderr);
  return { ms: performance.now() - started, peakMb: Number(run.stderr.trim().split('\n').at(-1)) / 1024 };
}

const valueOf = (i: number): number => (i % 4 === 3 ? -9e5 : 13e5);
const medianOf = (times: number, run: () => number): number =>
  Array.from({ length: times }, run).sort((a, b) => a - b)[times >> 1];

/** Writes a price file without its last `held` days, and a book of all its series. */
function writeMarket(returns: number[][], held = 0): { prices: string; positions: string } {
  const [prices, positions] = ['prices.csv', 'book.csv'].map((name) => join(folder, name));
  const dates = weekdays(returns[0].length + 1);
  const columns = Object.fromEntries(returns.map((values, i) => [`S${i}`, rounded(pricesOf(values), 4)]));
  writeFileSync(prices, csv(dates, columns, 0, dates.length - held));
  writeFileSync(positions, `Instrument,Value\n${returns.map((_, i) => `S${i},${valueOf(i)}\n`).join('')}`);
  return { prices, positions };
}

const row = (
  work: string,
  ours: number,
  other: number | null,
  ...verdict: Parameters<typeof judged>
): string[] => [work, figure(ours), other === null ? '' : figure(other), ...judged(...verdict)];

function againstFGarch(): string[][] {
  const returns = factorReturns(30, 2520);
  const { prices, positions } = writeMarket(returns);
  const ours = medianOf(5, () => volcast('portfolio', positions, '--prices', prices).ms);
  let isInstalled = true;
  const theirs = elapsedMs(() => (isInstalled = runPeer('fgarch-loop.R', returns.flat(), 2520) !== null));
  const other = isInstalled ? theirs : null;
  return [
    row(
      '`portfolio` on 30 series of 2,520 days; fGarch on their margins alone',
      ours,
      other,
      other && other / ours,
      'at least',
      5,
    ),
  ];
}

function newDay(): string[][] {
  const returns = factorReturns(500, 2000);
  const [without, withBook, copy] = ['without', 'with', 'copy'].map((name) => join(folder, name));
  const { prices, positions } = writeMarket(returns, 1);
  volcast('add', prices, '--all', '--workspace', without);
  cpSync(without, withBook, { recursive: true });
  volcast('book', 'add', positions, '--workspace', withBook);
  writeMarket(returns);
  const [alone, both] = [without, withBook].map((workspace) =>
    medianOf(3, () => {
      rmSync(copy, { recursive: true, force: true });
      cpSync(workspace, copy, { recursive: true });
      return volcast('update', '--workspace', copy).ms;
    }),
  );
  return [
    row(
      'What a book of 500 adds to `update`; the update without it',
      both - alone,
      alone,
      (both - alone) / alone,
      'at most',
      1,
    ),
  ];
}

function trialTrade(): string[][] {
  const market = factorReturns(500, 2520).map((values, i) =>
    instrument(`S${i}`, values, { options: { variance: 'auto' } }),
  );
  const book = bookOf(market.map(({ series }, i) => ({ instrument: series.name, value: valueOf(i) })));
  const anew = medianMs(() => prepareBook(book, market).risk());
  const prepared = prepareBook(book, market);
  const trade = medianMs(() => prepared.tryTrade([{ instrument: 'S7', value: 5e6 }]));
  return [row('A what-if in a book of 500; the book anew', trade, anew, anew / trade, 'at least', 20)];
}

function scaling(): string[][] {
  const [half, whole] = [1000, 2000].map((count) => {
    const { prices, positions } = writeMarket(factorReturns(count, 1500));
    return volcast('portfolio', positions, '--prices', prices);
  });
  return [
    row(
      '`portfolio` on 2,000 series of 1,500 days; on 1,000',
      whole.ms,
      half.ms,
      whole.ms / half.ms,
      'at most',
      4,
    ),
    row('Its peak memory, in MB; 2 GB', whole.peakMb, 2000, whole.peakMb / 2000, 'at most', 1),
  ];
}

try {
  const parts = [againstFGarch, newDay, trialTrade, scaling].filter(
    ({ name }) => process.argv.length <= 2 || process.argv.includes(name),
  );
  printTable(
    'Books',
    ['Work; the other', 'ms', 'The other', 'Ratio', 'Target', 'Result'],
    parts.flatMap((part) => part()),
  );
} finally {
  rmSync(folder, { recursive: true });
}
