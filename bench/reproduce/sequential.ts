import { fitPosterior, updatePosterior } from '../../src/engine';
import { mean } from '../../src/engine/numerics/statistics';
import type { Posterior, ReturnSeries, Strategy } from '../../src/engine/types';
import { figure, printTable } from '../table';
import { SEQUENTIAL, UPDATE_SECONDS } from './published';
import { firstDays, paperWindow, scorer, simulated, SYMBOLS, Tally, withCpuMs } from './scoring';

const STARTS = [500, 550, 600, 650, 700, 750, 800, 850, 900, 950];
const BLOCKS = [1, 2, 5, 10];
const METHODS = ['rt', 'fast'] as const;
const DAILY_UPDATES = 250;

type Method = (typeof METHODS)[number];

const accuracy = new Tally();
const time = new Tally();

function fitTo(series: ReturnSeries, count: number, method: Method, seed: number): Posterior {
  return fitPosterior(firstDays(series, count), { prior: 'paper', method, seed });
}

function inBlocks(first: Posterior, series: ReturnSeries, strategy: Strategy, blocks: number): Posterior {
  let posterior = first;
  for (let block = 1; block <= blocks; block++) {
    const count = first.count + Math.round(((series.values.length - first.count) * block) / blocks);
    posterior = updatePosterior(posterior, series, strategy, count);
  }
  return posterior;
}

function replicate(data: string, series: ReturnSeries, seed: number): void {
  const score = scorer(series, 'skewt');
  for (const method of METHODS) {
    for (const start of STARTS) {
      const first = fitTo(series, start, method, seed);
      for (const strategy of ['uvb', 'seq'] as const) {
        for (const blocks of BLOCKS) {
          accuracy.add(
            `${data} ${method} ${strategy} ${blocks}`,
            score(inBlocks(first, series, strategy, blocks)),
          );
        }
      }
    }
    const first = fitTo(series, series.values.length - DAILY_UPDATES, method, seed);
    for (const strategy of ['uvb', 'auto', 'seq'] as const) {
      const [last, ms] = withCpuMs(() => inBlocks(first, series, strategy, DAILY_UPDATES));
      accuracy.add(`${data} ${method} ${strategy} daily`, score(last));
      time.add(`${data} ${method} ${strategy} daily`, [ms / DAILY_UPDATES]);
    }
  }
}

function timeOneUpdate(seed: number): void {
  for (const { length, from } of UPDATE_SECONDS) {
    const series = simulated('skewt', length, seed);
    for (const method of METHODS) {
      const first = fitTo(series, from, method, seed);
      const ms = (strategy: Strategy): number => withCpuMs(() => updatePosterior(first, series, strategy))[1];
      time.add(`${method} ${from}`, [ms('uvb'), ms('seq')]);
    }
  }
}

/** The paper's sequential study, and a year of one-day updates. */
export function sequentialStudy(replications: number): void {
  replicate('S&P 500', paperWindow(), 1);
  for (let seed = 1; seed <= replications; seed++) {
    replicate('Simulated', simulated('skewt', 1000, seed), seed);
    timeOneUpdate(seed);
    process.stderr.write(`sequential: ${seed} of ${replications}\n`);
  }
  const runs = ['Simulated', 'S&P 500'].flatMap((data) => METHODS.map((method) => [data, method]));
  printTable(
    `Mean accuracy after updates in blocks, over ten starting points and ${replications} simulated series (the paper's in brackets)`,
    ['Data', 'Method', 'Strategy', ...BLOCKS.map((blocks) => `${blocks} in all`)],
    runs.flatMap(([data, method]) =>
      (['uvb', 'seq'] as const).map((strategy) => [
        data,
        method,
        strategy,
        ...BLOCKS.map((blocks, index) => {
          const ours = mean(accuracy.means(`${data} ${method} ${strategy} ${blocks}`)).toFixed(1);
          return data === 'S&P 500' && method === 'rt'
            ? `${ours} (${mean(SEQUENTIAL[strategy][index]).toFixed(1)})`
            : ours;
        }),
      ]),
    ),
  );
  printTable(
    `Accuracy after ${DAILY_UPDATES} one-day updates`,
    ['Data', 'Method', 'Strategy', ...SYMBOLS, 'ms a day'],
    runs.flatMap(([data, method]) =>
      ['uvb', 'auto', 'seq'].map((strategy) => {
        const label = `${data} ${method} ${strategy} daily`;
        return [
          data,
          method,
          strategy,
          ...accuracy.means(label).map((value) => value.toFixed(1)),
          figure(time.means(label)[0]),
        ];
      }),
    ),
  );
  printTable(
    "One update to the end of a simulated series: Seq-SVB's time over UVB's",
    ['Days', 'The paper', ...METHODS],
    UPDATE_SECONDS.map(({ length, from, uvb, seq }) => [
      `${from} to ${length}`,
      ...[[uvb, seq], ...METHODS.map((method) => time.means(`${method} ${from}`))].map(([a, b]) =>
        (b / a).toFixed(1),
      ),
    ]),
  );
}
