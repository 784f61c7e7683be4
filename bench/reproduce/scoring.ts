import { drawParameters, FitError, fitPosterior, simulate } from '../../src/engine';
import { overlap } from '../../src/engine/numerics/density';
import { column } from '../../src/engine/numerics/statistics';
import type { DistributionName, Posterior, ReturnSeries } from '../../src/engine/types';
import { toReturns } from '../../src/imports/returns';
import { sampleSeries } from '../../src/imports/sample';
import { approximate } from '../../src/engine/inference/fit';
import { createProblem } from '../../src/engine/inference/problem';
import { sampleExactly } from '../../src/engine/inference/sampling/exact';
import { resolveOptions } from '../../src/engine/options';

export const DISTRIBUTIONS: DistributionName[] = ['normal', 't', 'skewt'];
export const SYMBOLS = ['ω', 'α', 'β', 'ν', 'ξ'];
const DRAWS = 16_384;

export const paperWindow = (): ReturnSeries =>
  toReturns(sampleSeries(), { from: '2015-01-02', to: '2019-01-04' });

/** The parameters of the paper's simulations. */
export function truthOf(law: DistributionName): {
  omega: number;
  alpha: number;
  beta: number;
  nu?: number;
  xi?: number;
} {
  return {
    omega: 0.1,
    alpha: 0.2,
    beta: 0.75,
    ...(law !== 'normal' && { nu: 4 }),
    ...(law === 'skewt' && { xi: 0.8 }),
  };
}

export function simulated(law: DistributionName, length: number, seed: number): ReturnSeries {
  return { name: `${law} ${seed}`, dates: null, values: simulate(truthOf(law), length, seed) };
}

export function firstDays(series: ReturnSeries, count: number): ReturnSeries {
  return { ...series, dates: null, values: series.values.slice(0, count) };
}

/** Runs 8 × 30,000 steps of MCMC under the paper's prior, and gives the paper's accuracy against them. */
export function scorer(series: ReturnSeries, dist: DistributionName): (posterior: Posterior) => number[] {
  const spec = resolveOptions({ dist, prior: 'paper', method: 'mcmc', iterations: 30_000 });
  const problem = createProblem(spec, { returns: Float64Array.from(series.values) });
  const { draws, posterior: reference } = sampleExactly(problem, approximate(problem, null), 0);
  if (!reference.converged) throw new Error(`MCMC did not converge on ${series.name}.`);
  const { size, names } = problem.layout;
  const columns = names.map((_, index) => column(draws, size, index).sort());
  return (posterior) => {
    const { values } = drawParameters(posterior, series, DRAWS);
    return columns.map((exact, index) => overlap(column(values, size, index), exact).accuracy);
  };
}

/** Processor time, which other work on the machine disturbs less than it does the clock. */
export function withCpuMs<Result>(work: () => Result): [Result, number] {
  const before = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(before);
  return [result, (user + system) / 1000];
}

/** Null for a run that diverged. */
export function attempt(work: () => Posterior): Posterior | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof FitError) return null;
    throw error;
  }
}

/** Lets the compiler see every method before any is timed. */
export function warmUp(): void {
  for (const dist of DISTRIBUTIONS) {
    for (const method of ['fast', 'rt', 'cv'] as const) {
      for (let seed = 0; seed < 5; seed++) fitPosterior(paperWindow(), { dist, method, seed });
    }
  }
}

/** Means of rows of figures, under labels in the order that they first came. */
export class Tally {
  private readonly rows = new Map<string, number[][]>();

  add(label: string, figures: number[]): void {
    this.rows.set(label, [...(this.rows.get(label) ?? []), figures]);
  }

  count(label: string): number {
    return this.rows.get(label)?.length ?? 0;
  }

  means(label: string): number[] {
    const rows = this.rows.get(label) ?? [[]];
    return rows[0].map((_, index) => rows.reduce((total, row) => total + row[index], 0) / rows.length);
  }
}
