// One new day for a book of instruments, as a whole `volcast update` process. Needs `npm run build:node`.
import { spawnSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { connectWorkspace } from '../src/workspace';
import { threadSpawner } from '../src/cli/threads';
import type { NewInstrument, Run } from '../src/workspace/types';
import { csv, garchPrices, logReturns, weekdays } from '../tests/workspace/prices';
import { timeFGarchMs } from './peers/r';

const INSTRUMENTS = Number(process.argv[2] ?? 500);
const DAYS = 2500;
const CLI = new URL('../dist/cli.js', import.meta.url);
/** The peak covers the worker threads, which share the process. */
const REPORT_USAGE = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))`;

const dates = weekdays(DAYS + 1);
const book = Object.fromEntries(
  Array.from({ length: INSTRUMENTS }, (_, i) => [`S${i}`, garchPrices(DAYS + 1, i + 1)]),
);

/** The columns of each file, by its name. */
const LAYOUTS: Record<string, Record<string, Record<string, number[]>>> = {
  'a file each': Object.fromEntries(Object.entries(book).map(([name, prices]) => [name, { Close: prices }])),
  'one wide file': { book },
};

async function link(folder: string, files: (typeof LAYOUTS)[string]): Promise<void> {
  const instruments = Object.entries(files).flatMap(([file, columns]) => {
    const path = join(folder, `${file}.csv`);
    writeFileSync(path, csv(dates, columns, 0, DAYS));
    return Object.keys(columns).map((column): NewInstrument => ({
      source: { kind: 'file', path, seriesName: column === 'Close' ? file : column, readOptions: {} },
      options: { variance: 'garch', dist: 'skewt' },
    }));
  });
  const spawn = threadSpawner(new URL('cli-worker.js', CLI), 'workspace');
  const workspace = connectWorkspace({ directory: folder, spawn, size: availableParallelism() });
  await workspace.call('instrument.add', { instruments }).finally(workspace.close);
}

function timeUpdate(
  folder: string,
  expected: string,
): { seconds: number; cpuSeconds: number; megabytes: number } {
  const args = ['--import', REPORT_USAGE, fileURLToPath(CLI), 'update', '--json', '--workspace', folder];
  const start = performance.now();
  const { stdout, stderr, status } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`The update failed: ${stderr}`);
  const done = (JSON.parse(stdout) as Run).outcomes.filter(({ result }) => result === expected).length;
  if (done !== INSTRUMENTS) throw new Error(`Only ${done} of ${INSTRUMENTS} instruments were ${expected}.`);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr) as NodeJS.ResourceUsage;
  return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}

const peerMs = timeFGarchMs(logReturns(garchPrices(1001)), 'skewt', 7);
const peerSeconds = peerMs && (100 * peerMs) / 1000;
console.log(
  `One new day for ${INSTRUMENTS} skew-t instruments of ${DAYS} days, on ${availableParallelism()} cores`,
);
console.log(
  `  100 fGarch skew-t fits of 1,000 days: ${peerSeconds ? `${peerSeconds.toFixed(1)} s` : 'not installed'}`,
);

for (const [layout, files] of Object.entries(LAYOUTS)) {
  const folder = mkdtempSync(join(tmpdir(), 'volcast-bench-'));
  try {
    await link(folder, files);
    for (const [file, columns] of Object.entries(files)) {
      appendFileSync(join(folder, `${file}.csv`), csv(dates, columns, DAYS).replace(/^.*\n/, ''));
    }
    const { seconds, cpuSeconds, megabytes } = timeUpdate(folder, 'updated');
    const ratio = peerSeconds
      ? `, ${(seconds / peerSeconds).toFixed(2)} of fGarch's time (target under 1)`
      : '';
    console.log(`  ${layout}: ${seconds.toFixed(1)} s (${cpuSeconds.toFixed(1)} s of CPU)${ratio}`);
    console.log(`    peak memory ${megabytes.toFixed(0)} MB (target under 1,000)`);
    console.log(`    again, with nothing new: ${timeUpdate(folder, 'unchanged').seconds.toFixed(1)} s`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
