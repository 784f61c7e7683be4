// Contracts on real prices, from the folder that VOLCAST_MARKET_DATA names. Arguments: ladder, quotes or options.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dayOf, isoDate } from '../src/engine/calendar/days';
import { groupBy } from '../src/engine/group-by';
import { mean } from '../src/engine/numerics/statistics';
import { backtestBook, prepareBook } from '../src/engine/portfolio';
import type { BookBacktest, Instrument, Position, Refits } from '../src/engine/portfolio/types';
import { fitInstrument } from '../src/findings/instrument';
import { readPriceFile } from '../src/imports';
import { figure, printTable } from './table';

const folder = process.env.VOLCAST_MARKET_DATA;

const read = (file: string): Buffer => readFileSync(join(folder ?? '', file));
const later = (date: string, days: number): string => isoDate(dayOf(date) + Math.round(days));
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const dot = (first: number[], second: number[]): number => sum(first.map((value, at) => value * second[at]));
const lastDateOf = ({ series }: Instrument): string => series.dates?.at(-1) ?? '';

async function instrumentsOf(file: string): Promise<Instrument[]> {
  return (await readPriceFile(read(file), file)).series.map((series) => fitInstrument(series));
}

/** Slope, correlation and the share of the squares explained, of `actual` against `modelled`. */
function agreement(modelled: number[], actual: number[]): string[] {
  const errors = actual.map((value, at) => value - modelled[at]);
  const [cross, own, other] = [dot(modelled, actual), dot(modelled, modelled), dot(actual, actual)];
  return [cross / own, cross / Math.sqrt(own * other), 1 - dot(errors, errors) / other].map((each) =>
    each.toFixed(3),
  );
}

/** Seven bonds of 7 to 10 years, bought anew at each year's first close, against the fund's daily returns. */
async function ladder(): Promise<void> {
  const [curve, [fund]] = [
    await instrumentsOf('treasury-curve.csv'),
    await instrumentsOf('treasury-fund.csv'),
  ];
  const returns = new Map(
    fund.series.dates?.map((date, t) => [date, Math.expm1(fund.series.values[t] / 100)]),
  );
  const tenYears = curve.find(({ series }) => series.name === '10y') as Instrument;
  const dates = tenYears.series.dates ?? [];
  const [modelled, actual]: number[][] = [[], []];
  for (const days of groupBy(
    dates.filter((date) => returns.has(date)),
    (date) => date.slice(0, 4),
  ).values()) {
    const asOf = days[0];
    const coupon = (tenYears.last ?? 0) - sum(tenYears.series.values.slice(dates.indexOf(asOf) + 1));
    const positions = [7, 7.5, 8, 8.5, 9, 9.5, 10].map((years) => ({
      instrument: 'Note',
      type: 'bond',
      quantity: 1e6,
      coupon,
      maturity: later(asOf, 365.25 * years),
    }));
    const today = prepareBook({ name: 'ladder', positions }, curve, { asOf });
    for (let t = 1; t < days.length; t++) {
      modelled.push(
        (today.pnlUntil(days[t]).profit - today.pnlUntil(days[t - 1]).profit) / (1e6 * positions.length),
      );
      actual.push(returns.get(days[t]) ?? 0);
    }
  }
  printTable(
    'A fund of 7 to 10 year Treasuries against a ladder on the curve',
    ['Days', 'Slope', 'Correlation', 'Explained'],
    [[actual.length, ...agreement(modelled, actual)]],
  );
}

/** Each day, one of every option within 10% of the money with a week or more to run, revalued to the next close. */
async function quotes(): Promise<void> {
  const [index, vix] = await instrumentsOf('implied/sp500.csv');
  const rows = read('spx-options-2018.csv')
    .toString()
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));
  const byDay = [...groupBy(rows, ([date]) => date)];
  const midOf = (row: string[]): number => (Number(row[6]) + Number(row[7])) / 2;
  const keyOf = (row: string[]): string => row.slice(2, 6).join();
  const days = byDay.slice(1).flatMap(([date, next], at) => {
    const [asOf, listed] = byDay[at];
    const after = new Map(next.map((row) => [keyOf(row), midOf(row)]));
    const held = listed.filter((row) => {
      const away = (row[5] === 'C' ? 1 : -1) * (Number(row[4]) / Number(row[1]) - 1);
      return away > 0 && away < 0.1 && Number(row[6]) > 0 && row[3] > later(asOf, 7) && after.has(keyOf(row));
    });
    if (held.length === 0) return [];
    const positions = held.map((row): Position => ({
      instrument: 'SPX',
      type: row[5] === 'C' ? 'call' : 'put',
      quantity: -1,
      multiplier: 100,
      strike: Number(row[4]),
      expiry: row[3],
      price: midOf(row),
      dividendYield: 1.9,
    }));
    const { profit, causes } = prepareBook({ name: 'sold', positions, interestRate: 1.5 }, [index, vix], {
      asOf,
    }).pnlUntil(date);
    const quoted = -100 * sum(held.map((row) => (after.get(keyOf(row)) ?? 0) - midOf(row)));
    return { date, quoted, profit, withoutVix: profit - causes.volatility };
  });
  const crash = days.find(({ date }) => date === '2018-02-05');
  const line = (name: string, key: 'profit' | 'withoutVix'): (string | number)[] => [
    name,
    days.length,
    ...agreement(
      days.map((day) => day[key]),
      days.map(({ quoted }) => quoted),
    ),
    crash ? `${figure(crash[key])} of ${figure(crash.quoted)}` : '',
  ];
  printTable(
    'Sold S&P 500 options out of the money: their quoted P&L',
    ['Revalued with', 'Days', 'Slope', 'Correlation', 'Explained', '5 February 2018'],
    [line('The index and the VIX', 'profit'), line('The index alone', 'withoutVix')],
  );
}

/** Each leg is a type, its strike over the price, and its millions of the underlying. */
const OPTION_BOOKS: Record<string, [string, number, number][]> = {
  'Short straddle': [
    ['call', 1, -1],
    ['put', 1, -1],
    ['stock', 0, 0.05],
  ],
  'Long straddle': [
    ['call', 1, 1],
    ['put', 1, 1],
    ['stock', 0, -0.05],
  ],
  'Short puts': [['put', 0.9, -1]],
  'Protective put': [
    ['stock', 0, 1],
    ['put', 0.95, 1],
  ],
  'Covered call': [
    ['stock', 0, 1],
    ['call', 1.05, -1],
  ],
};
const FIRST_DAY = 756;

/** The 99% VaR of three-month options, with the history of implied volatility and without, against the true P&L. */
async function options(): Promise<void> {
  const rows: string[][] = [];
  for (const file of ['sp500', 'oil', 'stocks']) {
    const all = await instrumentsOf(`implied/${file}.csv`);
    const underlyings = all.filter(({ series }) => !series.name.endsWith(' IV'));
    const refits: Refits = new Map();
    for (const [name, legs] of Object.entries(OPTION_BOOKS)) {
      const tested = (instruments: Instrument[], levelOf: (name: string) => number | null): BookBacktest => {
        const positions = underlyings.flatMap(({ series, last }) =>
          legs.map(([type, strike, millions]): Position => ({
            instrument: series.name,
            type,
            quantity: (1e6 * millions) / (last ?? 1),
            multiplier: 1,
            strike: strike * (last ?? 1),
            expiry: later(lastDateOf(all[0]), 91),
            impliedVolatility: levelOf(series.name),
          })),
        );
        return backtestBook({ name, positions, interestRate: 0 }, instruments, {
          start: all[0].series.dates?.[FIRST_DAY],
          refits,
        });
      };
      const { days } = tested(all, () => null);
      const exceeded = (forecasts: BookBacktest['days']): string =>
        `${(100 * mean(days.map(({ profit }, t) => Number(-profit > (forecasts[t].risk.at(-1)?.var ?? 0))))).toFixed(2)}%`;
      const todays = (held: string): number | null =>
        all.find(({ series }) => series.name === `${held} IV`)?.last ?? null;
      rows.push([
        file,
        name,
        exceeded(days),
        exceeded(tested(underlyings, todays).days),
        exceeded(tested(underlyings, () => null).days),
      ]);
    }
  }
  printTable(
    'Exceptions to the 99% VaR of option books',
    ['Prices', 'Book', 'With history', "Today's level alone", 'No implied volatility'],
    rows,
  );
}

const PARTS = { ladder, quotes, options };
if (!folder) console.log('Set VOLCAST_MARKET_DATA to a folder of real prices.');
for (const [name, part] of folder ? Object.entries(PARTS) : [])
  if (process.argv.length < 3 || process.argv.includes(name)) await part();
