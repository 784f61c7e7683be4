// Times R's packages on given returns. Each function gives null where R or the package is not installed.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { DistributionName } from '../../src/engine/types';

const FGARCH_LAWS: Record<DistributionName, string> = { normal: 'norm', t: 'std', skewt: 'sstd', ged: 'ged' };
const NOT_INSTALLED = 3;

/** Runs a script of this folder with the returns on its standard input, and gives the numbers that it prints. */
export function runPeer(script: string, returns: number[], ...options: (string | number)[]): number[] | null {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const run = spawnSync('Rscript', [path, ...options.map(String)], {
    input: returns.join('\n'),
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (run.error || run.status === NOT_INSTALLED) return null;
  if (run.status !== 0) throw new Error(`${script} failed:\n${run.stderr}`);
  const result = run.stdout.split('\n').findLast((line) => line.startsWith('result ')) ?? '';
  return result.trim().split(/\s+/).slice(1).map(Number);
}

/** The median time of one warm maximum-likelihood fit. */
export function timeFGarchMs(returns: number[], law: DistributionName, repeats: number): number | null {
  return runPeer('fgarch.R', returns, FGARCH_LAWS[law], repeats)?.[0] ?? null;
}
