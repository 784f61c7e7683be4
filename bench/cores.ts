// Two cores against one. Needs `npm run build:node` and taskset. Takes the number of series.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { PRESENT } from './processes/builds';
import { Market, morningUpdate } from './processes/market';
import { inTurn, measure, temporaryFolder, type Measured } from './processes/measure';
import { figure, printTable } from './table';
import { judged } from './timing';

const COUNT = Number(process.argv[2] ?? 500);
const CORES = [1, 2] as const;
type Cores = (typeof CORES)[number];

const folder = temporaryFolder();
const market = new Market(folder, COUNT);
const workspaceOn = (cores: Cores): string => join(folder, `workspace-${cores}`);
const on = (cores: Cores) => (args: string[]) => measure([...args, '--jobs', `${cores}`], cores);

function race(work: string, contender: (cores: Cores) => Measured): string[] {
  const [one, two] = inTurn(
    3,
    CORES.map((cores) => () => contender(cores)),
  );
  return [work, figure(one), figure(two), ...judged(one / two, 'at least', 1.5)];
}

function update(cores: Cores): Measured {
  if (cores === 1) market.addDay();
  return morningUpdate(on(cores), PRESENT, workspaceOn(cores), COUNT);
}

const rows = [
  race('`fit --all`', (cores) => on(cores)([PRESENT, 'fit', market.wideFile, '--all', '--json'])),
  race('`add --all`', (cores) => {
    rmSync(workspaceOn(cores), { recursive: true, force: true });
    return on(cores)([PRESENT, 'add', market.wideFile, '--all', '--json', '--workspace', workspaceOn(cores)]);
  }),
  race('`update`', update),
];
for (const cores of CORES)
  measure([PRESENT, 'book', 'add', market.writeBook(), '--workspace', workspaceOn(cores)]);
rows.push(race('`update` with a book of them all', update));
printTable(
  `Two cores against one, on ${COUNT} series`,
  ['Work', 'One, s', 'Two, s', 'As fast', 'Target', 'Result'],
  rows,
);
