import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export interface Measured {
  seconds: number;
  stdout: string;
}

const CAN_PIN = spawnSync('taskset', ['-c', '0', 'true']).status === 0;

/** A whole Node process. `cores` pins it, with its compiler and collector, where the system can. */
export function measure(args: string[], cores?: 1 | 2): Measured & { stderr: string } {
  const pin = cores && CAN_PIN ? ['taskset', '-c', cores === 1 ? '0' : '0,1'] : [];
  const [command, ...rest] = [...pin, process.execPath, ...args];
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, rest, { encoding: 'utf8', maxBuffer: 2 ** 29 });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0) throw new Error(`${args.slice(0, 3).join(' ')} ended with status ${status}: ${stderr}`);
  return { seconds, stdout, stderr };
}

/** It covers the worker threads, which share the process. */
const REPORT_USAGE = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())))`;

export function measureUsage(args: string[]): Measured & { cpuSeconds: number; megabytes: number } {
  const { stderr, ...measured } = measure(['--import', REPORT_USAGE, ...args], 2);
  const usage = JSON.parse(stderr.trim().split('\n').at(-1) ?? '') as NodeJS.ResourceUsage;
  return {
    ...measured,
    cpuSeconds: (usage.userCPUTime + usage.systemCPUTime) / 1e6,
    megabytes: usage.maxRSS / 1024,
  };
}

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median seconds of each contender. They take turns, so that a drift of the machine falls on all. */
export function inTurn(rounds: number, contenders: ((round: number) => Measured)[]): number[] {
  const times = Array.from({ length: rounds }, (_, round) => contenders.map((run) => run(round).seconds));
  return contenders.map((_, index) => median(times.map((round) => round[index])));
}

export function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'volcast-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
