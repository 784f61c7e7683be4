// How often sound series are warned of, and how many planted faults are caught. Real prices are read from
// the folder that VOLCAST_MARKET_DATA names.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fitPosterior, simulate, summarise } from '../src/engine';
import { calendarOf } from '../src/engine/calendar';
import { dayOf, isoDate, weekday } from '../src/engine/calendar/days';
import { isWarning } from '../src/engine/findings/words';
import type { Warning } from '../src/engine/types';
import { assessFit } from '../src/findings/assess';
import { readPriceFile } from '../src/imports';
import { markSharedMoves } from '../src/imports/quality';
import { toReturns } from '../src/imports/returns';
import type { ImportedSeries, Selection } from '../src/imports/types';
import { printTable } from './table';

const FILES = ['us-stocks', 'dow-30', 'world-indices', 'euro-rates', 'treasury-yields'];
const UNIVERSE = 300;
const DAYS = 2000;
/** Each real series is also judged as it stood on every so many days, with the days before them alone. */
const STRIDE = 701;

function warningsOf(history: ImportedSeries, selection: Selection = {}): Warning[] {
  const series = toReturns(history, selection);
  const posterior = fitPosterior(series, { variance: 'auto' });
  const { warnings } = summarise(posterior, series, 1);
  return assessFit({ history, selection, series, posterior, warnings }).warnings.filter(isWarning);
}

function share(found: Warning[][]): string {
  const warned = found.filter((warnings) => warnings.length > 0).length;
  return `${warned} of ${found.length} (${((100 * warned) / found.length).toFixed(1)}%)`;
}

function causes(found: Warning[][]): string {
  const codes = found.flatMap((warnings) => [...new Set(warnings.map(({ code }) => code))]);
  return [...new Set(codes)]
    .map((code) => `${code} ${codes.filter((each) => each === code).length}`)
    .join(', ');
}

function simulated(seed: number): ImportedSeries {
  const parameters = {
    omega: 0.02 * (1 + (seed % 7)),
    alpha: 0.03,
    gamma: 0.1,
    beta: 0.9,
    nu: 4 + (seed % 5),
  };
  let price = 100;
  const values = simulate(parameters, DAYS, seed).map((value) => (price *= Math.exp(value / 100)));
  const dates = values.map((_, day) => isoDate(dayOf('2010-01-04') + day + 2 * Math.floor(day / 5)));
  return { name: `S${seed}`, kind: 'price', unit: null, dates, values, warnings: [] };
}

/** The factor on the price so many days after the fault. `usual` is the size of the last 60 log returns. */
type Fault = (after: number, usual: number) => number;

const FAULTS: Record<string, Fault> = {
  'One price 12% low': (after) => (after === 0 ? 0.88 : 1),
  'One price 6 usual moves high': (after, usual) => (after === 0 ? Math.exp(6 * usual) : 1),
  'One price ten times too high': (after) => (after === 0 ? 10 : 1),
  'Three prices 20% low': (after) => (after < 3 ? 0.8 : 1),
  'A 4:3 split': () => 0.75,
  'A 2:1 split': () => 0.5,
};

/** The fault is planted within the last ten days of one series at a time, in a file of sound ones. */
function caught(all: ImportedSeries[], factor: Fault): boolean[] {
  return all.map((sound, place) => {
    const at = sound.values.length - 1 - (place % 10);
    const before = sound.values.slice(at - 61, at);
    const usual =
      Math.hypot(...before.slice(1).map((value, day) => Math.log(value / before[day]))) / Math.sqrt(60);
    const values = sound.values.map((value, day) => (day < at ? value : value * factor(day - at, usual)));
    const file = all.map((series) => ({ ...series, marketDays: [], ...(series === sound && { values }) }));
    markSharedMoves(file);
    const from = sound.dates?.at(-DAYS);
    return warningsOf(file[place], { from }).some(({ dates }) => dates?.[0] === sound.dates?.[at]);
  });
}

/** A year of dates is foretold from the years before, in each of the last ten. */
function holidays({ name, dates }: ImportedSeries): (string | number)[] {
  const open = new Set(dates);
  let [closed, missed, madeUp] = [0, 0, 0];
  for (let year = 1; dates && year <= 10; year++) {
    const count = dates.length - 250 * year - 20;
    const foretold = new Set(calendarOf(dates, count).next(270));
    for (let day = dayOf(dates[count]); day < dayOf(dates[count + 250]); day++) {
      if (weekday(day) % 6 === 0) continue;
      const date = isoDate(day);
      if (!open.has(date)) closed++;
      if (!open.has(date) && foretold.has(date)) missed++;
      if (open.has(date) && !foretold.has(date)) madeUp++;
    }
  }
  return [name, closed, closed - missed, madeUp];
}

const universe = Array.from({ length: UNIVERSE }, (_, seed) => warningsOf(simulated(seed + 1)));
const rows = [['Simulated GJR, t with 4 to 8 degrees of freedom', share(universe), '', causes(universe)]];
const folder = process.env.VOLCAST_MARKET_DATA;
const markets = new Map<string, ImportedSeries[]>();
for (const file of folder ? FILES : []) {
  const name = `${file}.csv`;
  const { series } = await readPriceFile(readFileSync(join(folder ?? '', name)), name);
  markets.set(file, series);
  const atEnd = series.map((history) => warningsOf(history));
  const onTheWay = series.flatMap((history, place) => {
    const dates = history.dates ?? [];
    const ends = dates.map((_, day) => day).filter((day) => day > DAYS && (day + 97 * place) % STRIDE === 0);
    return ends.map((day) => warningsOf(history, { from: dates[day - DAYS], to: dates[day] }));
  });
  rows.push([file, share(atEnd), share(onTheWay), causes([...atEnd, ...onTheWay])]);
}
printTable('Series warned of', ['Series', 'On the last day', 'On earlier days', 'Causes'], rows);

const hosts = markets.get('us-stocks') ?? Array.from({ length: 20 }, (_, seed) => simulated(seed + 1));
printTable(
  `Faults planted in ${folder ? 'us-stocks' : 'simulated prices'}`,
  ['Fault', 'Caught, with its date'],
  Object.entries(FAULTS).map(([name, factor]) => [
    name,
    `${caught(hosts, factor).filter(Boolean).length} of ${hosts.length}`,
  ]),
);

const calendars = [...(markets.get('world-indices') ?? []), ...(markets.get('euro-rates') ?? []).slice(0, 1)];
if (folder) printTable('Holidays', ['Series', 'Closed', 'Foretold', 'Made up'], calendars.map(holidays));
