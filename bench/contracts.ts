// Whole `volcast portfolio` processes on books of options, against QuantLib repricing them. Needs `npm run build:node`.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { dayOf, isoDate } from '../src/engine/calendar/days';
import type { Portfolio } from '../src/engine/portfolio/types';
import { csv, garchPrices, weekdays } from '../tests/workspace/prices';
import { PRESENT } from './processes/builds';
import { measureUsage, median, temporaryFolder } from './processes/measure';
import { figure, printTable } from './table';
import { judged } from './timing';

const [UNDERLYINGS, DAYS, EXPIRIES, RATE] = [20, 2500, 12, 4];
/** QuantLib's time is in line with the scenarios, so it prices some and is scaled to all. */
const SCENARIOS = { all: 1000, timed: 20 };
const NOT_INSTALLED = 3;

const folder = temporaryFolder();
const dates = weekdays(DAYS);
const asOf = dates[DAYS - 1];
const prices = Object.fromEntries(
  Array.from({ length: UNDERLYINGS }, (_, at) => [`S${at}`, garchPrices(DAYS, at + 1)]),
);
const spots = Object.fromEntries(Object.entries(prices).map(([name, column]) => [name, column[DAYS - 1]]));
writeFileSync(join(folder, 'prices.csv'), csv(dates, prices));

/** Evenly spread over [0, 1), and unrelated for different primes. */
const share = (at: number, prime: number): number => (at * Math.sqrt(prime)) % 1;

const optionsOf = (count: number, americanShare: number): Record<string, string | number>[] =>
  Array.from({ length: count }, (_, at) => ({
    instrument: `S${at % UNDERLYINGS}`,
    type: share(at, 2) < 0.5 ? 'call' : 'put',
    exercise: share(at, 3) < americanShare ? 'american' : 'european',
    quantity: Math.round(200 * share(at, 5)) - 100 || 1,
    multiplier: 1,
    strike: Number((spots[`S${at % UNDERLYINGS}`] * (0.7 + 0.6 * share(at, 7))).toPrecision(6)),
    expiry: isoDate(dayOf(asOf) + 21 + 28 * Math.floor(EXPIRIES * share(at, 11))),
    volatility: Number((15 + 30 * share(at, 13)).toFixed(2)),
    dividendYield: (at % UNDERLYINGS) / 5,
  }));

function volcast(
  options: ReturnType<typeof optionsOf>,
  rounds: number,
): Record<'seconds' | 'cpuSeconds' | 'megabytes' | 'gross', number> {
  const file = join(folder, 'options.csv');
  const headings =
    'Instrument,Type,Exercise,Quantity,Multiplier,Strike,Expiry,Implied volatility,Dividend yield';
  writeFileSync(file, `${[headings, ...options.map((option) => Object.values(option).join())].join('\n')}\n`);
  const args = [
    PRESENT,
    'portfolio',
    file,
    '--prices',
    join(folder, 'prices.csv'),
    '--interest-rate',
    `${RATE}`,
    '--json',
  ];
  const runs = Array.from({ length: rounds }, () => measureUsage(args));
  const middle = (key: 'seconds' | 'cpuSeconds' | 'megabytes'): number => median(runs.map((run) => run[key]));
  const [{ gross }] = (JSON.parse(runs[0].stdout) as Portfolio).books;
  return {
    seconds: middle('seconds'),
    cpuSeconds: middle('cpuSeconds'),
    megabytes: middle('megabytes'),
    gross,
  };
}

/** Null where Debian's quantlib-python is not installed. */
function quantLib(options: ReturnType<typeof optionsOf>): { seconds: number; gross: number } | null {
  const input = JSON.stringify({ asOf, rate: RATE, scenarios: SCENARIOS.timed, spots, options });
  const script = fileURLToPath(new URL('peers/quantlib.py', import.meta.url));
  const run = spawnSync('/usr/bin/python3', [script], { input, encoding: 'utf8' });
  if (run.error || run.status === NOT_INSTALLED) return null;
  if (run.status !== 0) throw new Error(`quantlib.py failed:\n${run.stderr}`);
  const [seconds, gross] = run.stdout.split(' ').map(Number);
  return { seconds: (seconds * SCENARIOS.all) / SCENARIOS.timed, gross };
}

const books = Object.entries({ European: 0, 'Half American': 0.5, American: 1 }).map(
  ([name, americanShare]) => {
    const options = optionsOf(5000, americanShare);
    return { name, ours: volcast(options, 3), peer: quantLib(options) };
  },
);
printTable(
  '5,000 options: the whole process against QuantLib repricing them on 1,000 scenarios',
  [
    'Options',
    's',
    'Processor s',
    'QuantLib, s',
    'Gross values differ by',
    'By processor time',
    'As fast',
    'Target',
    'Result',
  ],
  books.map(({ name, ours, peer }) => [
    name,
    figure(ours.seconds),
    figure(ours.cpuSeconds),
    peer ? figure(peer.seconds) : '',
    peer ? Math.abs(ours.gross / peer.gross - 1).toExponential(0) : '',
    peer ? `${figure(peer.seconds / ours.cpuSeconds)}×` : '',
    ...judged(peer && peer.seconds / ours.seconds, 'at least', 15),
  ]),
);

const large = volcast(optionsOf(50_000, 0.5), 1);
printTable(
  '50,000 options, half of them American',
  ['Measure', 'Figure', 'Ratio', 'Target', 'Result'],
  [
    [
      'Processor s, against 5,000',
      figure(large.cpuSeconds),
      ...judged(large.cpuSeconds / books[1].ours.cpuSeconds, 'at most', 10),
    ],
    ['MB, against 2 GB', figure(large.megabytes), ...judged(large.megabytes / 2000, 'at most', 1)],
  ],
);
