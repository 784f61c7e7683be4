import { Bench } from 'tinybench';
import { figure } from './table';

/** The median time of one warm call. */
export function medianMs(work: () => unknown, budgetMs = 1000): number {
  const bench = new Bench({
    time: budgetMs,
    iterations: 5,
    warmupTime: budgetMs / 2,
    warmupIterations: 2,
    throws: true,
  });
  const [{ result }] = bench.add('work', () => void work()).runSync();
  if (result.state !== 'completed') throw new Error(`The benchmark ended as ${result.state}.`);
  return result.latency.p50;
}

export function elapsedMs(work: () => unknown): number {
  const started = performance.now();
  work();
  return performance.now() - started;
}

/** A ratio, its target and whether it was met, as three cells. A null ratio is a peer that is not installed. */
export function judged(ratio: number | null, bound: 'at least' | 'at most', target: number): string[] {
  const wanted = `${bound} ${figure(target)}×`;
  if (ratio === null) return ['peer not installed', wanted, 'not measured'];
  return [
    `${figure(ratio)}×`,
    wanted,
    (bound === 'at least' ? ratio >= target : ratio <= target) ? 'met' : 'MISSED',
  ];
}
