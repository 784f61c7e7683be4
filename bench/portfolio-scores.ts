// Books on the price files of the folder that VOLCAST_MARKET_DATA names, out of sample from their 1,261st day: six on
// each file, and four that hedge stocks with their index. Arguments: `plain`, `hedged`, by default both.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dayOf, isoDate } from '../src/engine/calendar/days';
import { mean } from '../src/engine/numerics/statistics';
import { backtestBook, prepareBook } from '../src/engine/portfolio';
import { daysOf, RiskFactor } from '../src/engine/portfolio/market/risk-factor';
import type { Book, Instrument } from '../src/engine/portfolio/types';
import { fitInstrument } from '../src/findings/instrument';
import { readPriceFile } from '../src/imports';
import type { ImportedSeries, Selection } from '../src/imports/types';
import { printTable } from './table';

const FILES = ['us-stocks.csv', 'dow-30.csv', 'world-indices.csv', 'euro-rates.csv'];
const INDEXED = [
  { stocks: 'us-stocks.csv', file: 'implied/sp500.csv', index: 'SPX', from: '2000-01-01' },
  { stocks: 'dow-30.csv', file: 'world-indices.csv', index: 'S&P 500', from: '' },
];
const FIRST_DAY = 1260;
const PERIOD = 10;
/** Each ten-day forecast needs a fit of its own, so only one period in three is tested. */
const PERIOD_STRIDE = 30;

interface Score {
  name: string;
  exceeded: number;
  ratio: number;
  tenDays: boolean[];
}

/** The millions that each book holds of instrument i of n. */
type Books = Record<string, (i: number, n: number) => number>;

const PLAIN: Books = {
  long: () => 1,
  short: () => -1,
  alternating: (i) => (i % 2 ? -1 : 1),
  pair: (i) => [1, -1][i] ?? 0,
  concentrated: (i, n) => (i === n - 1 ? n : 1),
  '130-30': (i) => (i % 4 === 3 ? -0.9 : 1.3),
};

/** The last instrument is the index. */
const HEDGED: Books = {
  hedged: (i, n) => (i === n - 1 ? 1 - n : 1),
  half: (i, n) => (i === n - 1 ? (1 - n) / 2 : 1),
  reverse: (i, n) => (i === n - 1 ? n - 1 : -1),
  five: (i, n) => (i === n - 1 ? -5 : Number(i < 5)),
};

/** Whether each period's loss passed the VaR that was forecast at its start. */
function tenDayRecord(book: Book, instruments: Instrument[], days: Int32Array): boolean[] {
  const record: boolean[] = [];
  for (let t = 0; t + PERIOD < days.length; t += PERIOD_STRIDE) {
    const prepared = prepareBook(book, instruments, { asOf: isoDate(days[t]), seed: t + 1 });
    const [risk] = prepared.tryTrade([], { horizons: [PERIOD], levels: [0.99] }).risk;
    record.push(-prepared.pnlUntil(isoDate(days[t + PERIOD])).profit > risk.var);
  }
  return record;
}

function score(title: string, series: ImportedSeries[], books: Books, selection: Selection = {}): Score[] {
  const instruments = series.map((each) => fitInstrument(each, {}, selection));
  const days = daysOf(instruments.map((instrument) => new RiskFactor(instrument, title)));
  const common = Math.max(...instruments.map(({ firstDate }) => dayOf(firstDate ?? '')));
  const start = days.indexOf(common) + FIRST_DAY;
  return Object.entries(books).map(([name, millions]) => {
    const positions = series
      .map((each, i) => ({ instrument: each.name, value: 1e6 * millions(i, series.length) }))
      .filter(({ value }) => value !== 0);
    const book = { name, positions };
    const { levels, period, loss, baselines } = backtestBook(book, instruments, {
      start: isoDate(days[start + 1]),
    });
    return {
      name: `${title}, ${name}`,
      exceeded: levels[2].exceptions / period.count,
      ratio: loss / baselines[1].loss,
      tenDays: tenDayRecord(book, instruments, days.subarray(start)),
    };
  });
}

function print(title: string, scores: Score[]): void {
  const all = {
    name: 'All',
    exceeded: mean(scores.map(({ exceeded }) => exceeded)),
    ratio: Math.exp(mean(scores.map(({ ratio }) => Math.log(ratio)))),
    tenDays: scores.flatMap(({ tenDays }) => tenDays),
  };
  const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;
  printTable(
    `The 99% VaR of ${title}, out of sample`,
    ['Book', 'Days beyond it', "Loss over historical simulation's", 'Ten-day periods beyond it'],
    [...scores, all].map(({ name, exceeded, ratio, tenDays }) => [
      name,
      percent(exceeded),
      ratio.toFixed(3),
      percent(mean(tenDays.map(Number))),
    ]),
  );
}

async function run(folder: string, isAsked: (part: string) => boolean): Promise<void> {
  const read = async (file: string): Promise<ImportedSeries[]> =>
    (await readPriceFile(readFileSync(join(folder, file)), file)).series;
  const [plain, hedged]: Score[][] = [[], []];
  for (const file of isAsked('plain') ? FILES : []) plain.push(...score(file, await read(file), PLAIN));
  if (plain.length > 0) print('plain books', plain);
  for (const { stocks, file, index, from } of isAsked('hedged') ? INDEXED : []) {
    const series = [...(await read(stocks)), ...(await read(file)).filter(({ name }) => name === index)];
    const [firsts, lasts] = [0, -1].map((end) => series.map(({ dates }) => dates?.at(end) ?? '').sort());
    hedged.push(...score(stocks, series, HEDGED, { from: from || firsts.at(-1), to: lasts[0] }));
  }
  if (hedged.length > 0) print('hedged books', hedged);
}

const folder = process.env.VOLCAST_MARKET_DATA;
if (folder) await run(folder, (part) => process.argv.length <= 2 || process.argv.includes(part));
else console.log('Not measured: VOLCAST_MARKET_DATA names no folder of price files.');
