// Six books on each price file of the folder that VOLCAST_MARKET_DATA names, out of sample from their 1,261st day.
// Arguments: the files, by default all four.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dayOf, isoDate } from '../src/engine/calendar/days';
import { mean } from '../src/engine/numerics/statistics';
import { backtestBook, prepareBook } from '../src/engine/portfolio';
import { daysOf, RiskFactor } from '../src/engine/portfolio/market/risk-factor';
import type { Book, Instrument, Refits } from '../src/engine/portfolio/types';
import { fitInstrument } from '../src/findings/instrument';
import { readPriceFile } from '../src/imports';
import { printTable } from './table';

const FILES = ['us-stocks.csv', 'dow-30.csv', 'world-indices.csv', 'euro-rates.csv'];
const FIRST_DAY = 1260;
const PERIOD = 10;
const SEEDS = [1, 2, 3, 4, 5];

interface Score {
  name: string;
  exceeded: number;
  ratio: number;
  tenDays: boolean[];
  seeds: number;
}

/** The millions that each book holds of instrument i of n. */
const BOOKS: Record<string, (i: number, n: number) => number> = {
  long: () => 1,
  short: () => -1,
  alternating: (i) => (i % 2 ? -1 : 1),
  pair: (i) => [1, -1][i] ?? 0,
  concentrated: (i, n) => (i === n - 1 ? n : 1),
  '130-30': (i) => (i % 4 === 3 ? -0.9 : 1.3),
};

const booksOf = (instruments: Instrument[]): Book[] =>
  Object.entries(BOOKS).map(([name, millions]) => ({
    name,
    positions: instruments
      .map(({ series }, i) => ({ instrument: series.name, value: 1e6 * millions(i, instruments.length) }))
      .filter(({ value }) => value !== 0),
  }));

/** Whether each period's loss passed the VaR that was forecast at its start. */
function tenDayRecord(book: Book, instruments: Instrument[], days: Int32Array): boolean[] {
  const record: boolean[] = [];
  for (let t = 0; t + PERIOD < days.length; t += PERIOD) {
    const prepared = prepareBook(book, instruments, { asOf: isoDate(days[t]), seed: t + 1 });
    const [risk] = prepared.tryTrade([], { horizons: [PERIOD], levels: [0.99] }).risk;
    record.push(-prepared.pnlUntil(isoDate(days[t + PERIOD])).profit > risk.var);
  }
  return record;
}

/** How far the largest of the last day's ten-day VaRs lies above the smallest. */
function spreadOverSeeds(book: Book, instruments: Instrument[]): number {
  const figures = SEEDS.map(
    (seed) =>
      prepareBook(book, instruments, { seed }).risk({ horizons: [PERIOD], levels: [0.99] }).risk[0].var,
  );
  return Math.max(...figures) / Math.min(...figures) - 1;
}

async function score(folder: string, file: string): Promise<Score[]> {
  const { series } = await readPriceFile(readFileSync(join(folder, file)), file);
  const instruments = series.map((each) => fitInstrument(each));
  const books = booksOf(instruments);
  const days = daysOf(instruments.map((instrument) => new RiskFactor(instrument, file)));
  const common = Math.max(...instruments.map(({ firstDate }) => dayOf(firstDate ?? '')));
  const start = days.indexOf(common) + FIRST_DAY;
  const refits: Refits = new Map();
  return books.map((book) => {
    const { levels, period, loss, baselines } = backtestBook(book, instruments, {
      start: isoDate(days[start + 1]),
      refits,
    });
    return {
      name: `${file}, ${book.name}`,
      exceeded: levels[2].exceptions / period.count,
      ratio: loss / baselines[1].loss,
      tenDays: tenDayRecord(book, instruments, days.subarray(start)),
      seeds: spreadOverSeeds(book, instruments),
    };
  });
}

const folder = process.env.VOLCAST_MARKET_DATA;
if (folder) {
  const scores = [];
  for (const file of process.argv.length > 2 ? process.argv.slice(2) : FILES)
    scores.push(...(await score(folder, file)));
  const all = {
    name: 'All',
    exceeded: mean(scores.map(({ exceeded }) => exceeded)),
    ratio: Math.exp(mean(scores.map(({ ratio }) => Math.log(ratio)))),
    tenDays: scores.flatMap(({ tenDays }) => tenDays),
    seeds: Math.max(...scores.map(({ seeds }) => seeds)),
  };
  const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;
  printTable(
    "A book's 99% VaR, out of sample",
    [
      'Book',
      'Days beyond it',
      "Loss over historical simulation's",
      'Ten-day periods beyond it',
      'Between seeds',
    ],
    [...scores, all].map(({ name, exceeded, ratio, tenDays, seeds }) => [
      name,
      percent(exceeded),
      ratio.toFixed(3),
      percent(mean(tenDays.map(Number))),
      percent(seeds),
    ]),
  );
} else console.log('Not measured: VOLCAST_MARKET_DATA names no folder of price files.');
