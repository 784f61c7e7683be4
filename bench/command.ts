// Whole `volcast fit` processes against R scripts that do the same with fGarch. Needs `npm run build:node`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toReturns } from '../src/imports/returns';
import { sampleSeries } from '../src/imports/sample';
import { csv, garchPrices, logReturns, weekdays } from '../tests/workspace/prices';
import { runPeer } from './peers/r';
import { PRESENT } from './processes/builds';
import { inTurn, measure, median, temporaryFolder } from './processes/measure';
import { figure, printTable } from './table';
import { elapsedMs, judged } from './timing';

const SERIES = 200;
const RETURNS = 1000;

function volcastMs(repeats: number, options: string[]): number {
  return 1000 * inTurn(repeats, [() => measure([PRESENT, 'fit', '--json', ...options], 2)])[0];
}

function fGarchMs(repeats: number, book: number[][]): number | null {
  let installed = true;
  const run = (): void => void (installed = runPeer('fgarch-loop.R', book.flat(), book[0].length) !== null);
  const ms = median(Array.from({ length: repeats }, () => elapsedMs(run)));
  return installed ? ms : null;
}

const prices = Array.from({ length: SERIES }, (_, index) => garchPrices(RETURNS + 1, index + 1));
const file = join(temporaryFolder(), 'book.csv');
const columns = Object.fromEntries(prices.map((column, index) => [`S${index}`, column]));
writeFileSync(file, csv(weekdays(RETURNS + 1), columns, 0, RETURNS + 1));

const row = (work: string, ours: number, other: number | null, target: number): string[] => [
  work,
  figure(ours),
  other === null ? '' : figure(other),
  ...judged(other && other / ours, 'at least', target),
];
printTable(
  'Whole processes, risk and JSON output included',
  ['Work', 'ms', 'fGarch, ms', 'As fast', 'Target', 'Result'],
  [
    row('`fit --sample`', volcastMs(9, ['--sample']), fGarchMs(3, [toReturns(sampleSeries()).values]), 2),
    row(
      `\`fit --all\` on ${SERIES} series`,
      volcastMs(3, [file, '--all']),
      fGarchMs(1, prices.map(logReturns)),
      10,
    ),
  ],
);
