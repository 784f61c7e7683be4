// The morning's work against the last release, as whole processes on two cores, each on its own defaults.
// Needs `npm run build:node`. Takes the number of instruments.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildRelease, PRESENT } from './processes/builds';
import { Market, morningUpdate, type Lengths } from './processes/market';
import { inTurn, measure, temporaryFolder, type Measured } from './processes/measure';
import { figure, printTable } from './table';
import { judged } from './timing';

const COUNT = Number(process.argv[2] ?? 500);
const ROUNDS = 5;
const MARKETS: { title: string; lengths: Lengths; layout: 'wideFile' | 'folderOfFiles' }[] = [
  { title: 'one file, 2,500 days each', lengths: [2500, 2500], layout: 'wideFile' },
  { title: 'one file, 1,500 to 2,500 days', lengths: [1500, 2500], layout: 'wideFile' },
  { title: 'a file each, 1,500 to 2,500 days', lengths: [1500, 2500], layout: 'folderOfFiles' },
];

const folder = temporaryFolder();
const builds = [buildRelease(), PRESENT];
const run = (args: string[]): Measured => measure(args, 2);

const rows: string[][] = [];
function race(
  work: string,
  must: number,
  contender: (cli: string, side: number) => Measured,
  rounds = ROUNDS,
): void {
  const [before, now] = inTurn(
    rounds,
    builds.map((cli, side) => () => contender(cli, side)),
  );
  rows.push([work, figure(before), figure(now), ...judged(before / now, 'at least', must)]);
  console.error(rows.at(-1)?.join('  '));
}

race('`fit --sample`', 1, (cli) => run([cli, 'fit', '--sample']), 11);
MARKETS.forEach(({ title, lengths, layout }, index) => {
  const market = new Market(join(folder, `market-${index}`), COUNT, lengths);
  const workspaces = builds.map((_, side) => join(folder, `workspace-${index}-${side}`));
  race(`\`add\`, ${title}`, 1, (cli, side) => {
    rmSync(workspaces[side], { recursive: true, force: true });
    return run([cli, 'add', market[layout], '--all', '--json', '--workspace', workspaces[side]]);
  });
  builds.forEach((cli, side) =>
    run([cli, 'book', 'add', market.writeBook(), '--workspace', workspaces[side]]),
  );
  race(`\`update\` with a book, ${title}`, 1.5, (cli, side) => {
    if (side === 0) market.addDay();
    return morningUpdate(run, cli, workspaces[side], COUNT);
  });
});
printTable(
  `Against the last release, on ${COUNT} instruments`,
  ['Work', 'Release, s', 'Now, s', 'As fast', 'Target', 'Result'],
  rows,
);
