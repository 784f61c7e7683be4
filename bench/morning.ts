// The morning's work against the released commit, as whole processes on two cores, each on its own defaults.
// Needs `npm run build:node`. Takes the number of instruments, and `whole` to spare the release no report.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { fitPosterior, updatePosterior } from '../src/engine';
import { logReturns } from '../tests/workspace/prices';
import { buildRelease, PRESENT } from './processes/builds';
import { Market, morningUpdate } from './processes/market';
import { inTurn, measure, temporaryFolder, type Measured } from './processes/measure';
import { figure, printTable } from './table';
import { judged, medianMs } from './timing';

const COUNT = Number(process.argv.slice(2).find(Number) ?? 500);
/** The release needs minutes for a PDF of 500. Its time is in line with their number, so it is given this many. */
const RELEASE_PDF_COUNT = process.argv.includes('whole') ? COUNT : Math.min(COUNT, 100);

const folder = temporaryFolder();
const market = new Market(folder, COUNT);
const builds = [buildRelease(), PRESENT].map((cli, i) => ({
  cli,
  wide: join(folder, `wide-${i}`),
  each: join(folder, `each-${i}`),
}));
const [release, present] = builds;
type Build = typeof release;

const run = (args: string[]): Measured => measure(args, 2);
const race = (rounds: number, work: (build: Build, round: number) => Measured): number[] =>
  inTurn(
    rounds,
    builds.map((build) => (round) => work(build, round)),
  );

const rows: string[][] = [];
function record(work: string, [before, now]: number[], must: number, aim: string): void {
  rows.push([work, figure(before), figure(now), ...judged(before / now, 'at least', must), aim]);
  console.error(rows.at(-1)?.join('  '));
}

/** The release adds one file in each process, so its instruments of the wide file are pointed at theirs. */
function linkFileEach(): void {
  cpSync(release.wide, release.each, { recursive: true });
  const database = new DatabaseSync(join(release.each, 'workspace.sqlite'));
  const relink = database.prepare(
    `UPDATE instruments SET source = json_set(source, '$.path', ?) WHERE name = ?`,
  );
  for (const name of market.names) relink.run(market.fileOf(name), name);
  database.close();
  run([PRESENT, 'add', market.folderOfFiles, '--json', '--workspace', present.each]);
}

/** The UVB steps alone, warm, shared perfectly by two cores. */
function bareStepSeconds(): number {
  const steps = market.names.slice(0, 10).map((name, index) => {
    const series = { name, dates: null, values: logReturns(market.pricesOf(index)) };
    const posterior = fitPosterior({ ...series, values: series.values.slice(0, -1) }, { variance: 'auto' });
    return () => updatePosterior(posterior, series, 'uvb');
  });
  return (COUNT * medianMs(() => steps.forEach((step) => step()))) / steps.length / 2 / 1000;
}

function timeUpdates(): void {
  const contenders = (['wide', 'each'] as const).flatMap((layout) =>
    builds.map((build) => () => morningUpdate(run, build.cli, build[layout], COUNT)),
  );
  const [first, ...others] = contenders;
  const times = inTurn(3, [() => (market.addDay(), first()), ...others]);
  const bare = bareStepSeconds();
  const aim = (seconds: number): string =>
    `${figure(seconds / bare)}× the bare UVB steps of ${figure(bare)} s; aim 2×`;
  record('`update`, one new day, one wide file', times.slice(0, 2), 4, aim(times[1]));
  record('`update`, one new day, a file each', times.slice(2), 4, aim(times[3]));
}

function timeReports(): void {
  const report = ({ cli, wide }: Build, format: string, count: number): Measured => {
    const names = count < COUNT ? market.names.slice(0, count) : [];
    return run([cli, 'report', ...names, '--out', join(folder, `report.${format}`), '--workspace', wide]);
  };
  record(
    'A CSV report',
    race(1, (build) => report(build, 'csv', COUNT)),
    4,
    '10×',
  );
  record(
    'A PDF of 20',
    race(1, (build) => report(build, 'pdf', 20)),
    4,
    '10×',
  );
  const before = (report(release, 'pdf', RELEASE_PDF_COUNT).seconds * COUNT) / RELEASE_PDF_COUNT;
  const scaled = RELEASE_PDF_COUNT < COUNT ? `, the release scaled up from ${RELEASE_PDF_COUNT}` : '';
  record(`A PDF of ${COUNT}${scaled}`, [before, report(present, 'pdf', COUNT).seconds], 4, '10×');
}

const [emptyNode] = inTurn(11, [() => run(['-e', ''])]);
const sample = race(11, ({ cli }) => run([cli, 'fit', '--sample']));
record(
  '`fit --sample`',
  sample,
  1.3,
  `${figure(sample[1] / emptyNode)}× an empty Node of ${figure(emptyNode)} s; aim 2×`,
);
record(
  "The sample's backtest from 2004",
  race(1, ({ cli }) => run([cli, 'backtest', '--sample', '--start', '2004-01-01'])),
  2,
  '4×',
);
record(
  '`add --all`',
  race(1, ({ cli, wide }) => run([cli, 'add', market.wideFile, '--all', '--workspace', wide])),
  2,
  '4×',
);
linkFileEach();
timeUpdates();
timeReports();
printTable(
  `Against the release, on ${COUNT} instruments of 1,500 to 2,500 days`,
  ['Work', 'Release, s', 'Now, s', 'As fast', 'Must', 'Result', 'Aim'],
  rows,
);
