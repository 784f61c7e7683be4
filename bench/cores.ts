// Two cores against one, pinned and as users run it. Needs `npm run build:node`. Takes the number of series.
import { join } from 'node:path';
import { PRESENT } from './processes/builds';
import { Market } from './processes/market';
import { inTurn, measure, temporaryFolder } from './processes/measure';
import { figure, printTable } from './table';
import { judged } from './timing';

const COUNT = Number(process.argv[2] ?? 500);
const folder = temporaryFolder();
const { wideFile } = new Market(folder, COUNT);
let workspaces = 0;

const rows = ['fit', 'add'].flatMap((command) => {
  const withJobs = (jobs: 1 | 2, isPinned: boolean) => () => {
    const workspace = ['--workspace', join(folder, `workspace-${workspaces++}`)];
    const args = [PRESENT, command, wideFile, '--all', '--json', '--jobs', `${jobs}`, ...workspace];
    return measure(args, isPinned ? jobs : undefined);
  };
  const [pinned, unpinned, two] = inTurn(3, [withJobs(1, true), withJobs(1, false), withJobs(2, true)]);
  const row = (how: string, one: number): string[] => [
    `\`${command} --all\`, ${how}`,
    figure(one),
    figure(two),
    ...judged(one / two, 'at least', 1.7),
  ];
  return [row('one job pinned to one core', pinned), row('one job unpinned', unpinned)];
});
printTable(
  `Two jobs against one, on ${COUNT} series`,
  ['Work', 'One, s', 'Two, s', 'As fast', 'Target', 'Result'],
  rows,
);
