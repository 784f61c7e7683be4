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

/** Runs the commands that it is given side by side. */
const SIDE_BY_SIDE = `for (const args of JSON.parse(process.argv[1]))
  child_process.spawn(process.execPath, args, { stdio: 'ignore' }).on('exit', (status) => (process.exitCode ||= status))`;

const rows = ['fit', 'add'].flatMap((command) => {
  const argsFor = (jobs: 1 | 2): string[] => {
    const workspace = join(folder, `workspace-${workspaces++}`);
    return [PRESENT, command, wideFile, '--all', '--json', '--jobs', `${jobs}`, '--workspace', workspace];
  };
  const [pinned, unpinned, two, apart] = inTurn(3, [
    () => measure(argsFor(1), 1),
    () => measure(argsFor(1)),
    () => measure(argsFor(2), 2),
    () => measure(['-e', SIDE_BY_SIDE, JSON.stringify([argsFor(1), argsFor(1)])], 2),
  ]);
  const row = (how: string, one: number, both: number): string[] => [
    `\`${command} --all\`, ${how}`,
    figure(one),
    figure(both),
    ...judged(one / both, 'at least', 1.7),
  ];
  return [
    row('one job pinned to one core', pinned, two),
    row('one job unpinned', unpinned, two),
    row('the limit: two pinned runs in turn, and two runs side by side', 2 * pinned, apart),
  ];
});
printTable(
  `Two jobs against one, on ${COUNT} series`,
  ['Work', 'One, s', 'Two, s', 'As fast', 'Target', 'Result'],
  rows,
);
