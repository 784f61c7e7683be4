import { fitPosterior } from '../../src/engine';
import { mean } from '../../src/engine/numerics/statistics';
import type { FitOptions, DistributionName } from '../../src/engine/types';
import { figure, printTable } from '../table';
import { ACCURACY, SECONDS } from './published';
import { attempt, DISTRIBUTIONS, scorer, simulated, SYMBOLS, Tally, withCpuMs } from './scoring';

const SETTINGS = DISTRIBUTIONS.flatMap((law) =>
  [1000, 5000].map((length) => ({ law, length, name: `${law} ${length}` })),
);
const SAMPLES = [5, 10, 50];

const variants = (['cv', 'rt'] as const).flatMap((method) =>
  (['covariance', 'precision'] as const).flatMap((factor) =>
    SAMPLES.map((samples): [string, FitOptions] => [
      `${method}, ${factor}, S = ${samples}`,
      { method, factor, samples },
    ]),
  ),
);
const METHODS: [string, FitOptions][] = [
  ...variants,
  ['mean-field', { method: 'cv', family: 'diagonal' }],
  ['fast', {}],
];
/** The variants that the paper reports, and ours. */
const HEADLINE = {
  'mean-field': 'mean-field',
  cv: 'cv, precision, S = 10',
  rt: 'rt, covariance, S = 5',
  fast: 'fast',
};

const accuracy = new Tally();
const time = new Tally();
const failures = new Tally();

function replicate(
  { law, length, name }: { law: DistributionName; length: number; name: string },
  seed: number,
): void {
  const series = simulated(law, length, seed);
  const score = scorer(series, law);
  const model = { dist: law, prior: 'paper', seed } as const;
  for (const [label, method] of METHODS) {
    const [posterior, ms] = withCpuMs(() => attempt(() => fitPosterior(series, { ...model, ...method })));
    time.add(`${name} ${label}`, [ms]);
    if (posterior) accuracy.add(`${name} ${label}`, score(posterior));
    if (!posterior?.converged) failures.add(label, []);
  }
  time.add(`${name} mcmc`, [
    withCpuMs(() => fitPosterior(series, { ...model, method: 'mcmc', iterations: 50_000 / 8 }))[1],
  ]);
}

/** The paper's batch simulation study. */
export function batchStudy(replications: number): void {
  for (let seed = 1; seed <= replications; seed++) {
    for (const setting of SETTINGS) replicate(setting, seed);
    process.stderr.write(`batch: ${seed} of ${replications}\n`);
  }
  printTable(
    `Accuracy in percent, mean of ${replications} series (the paper's in brackets)`,
    ['Law and length', 'Method', ...SYMBOLS, 'Mean'],
    SETTINGS.flatMap(({ name }) =>
      Object.entries(HEADLINE).map(([short, label]) => [
        name,
        short,
        ...besidePaper(accuracy.means(`${name} ${label}`), ACCURACY[`${name} ${short}`]),
      ]),
    ),
  );
  printTable(
    'Mean accuracy, and processor time in ms, of every variant',
    ['Variant', ...SETTINGS.map(({ name }) => name), 'Not converged'],
    METHODS.map(([label]) => [
      label,
      ...SETTINGS.map(
        ({ name }) =>
          `${mean(accuracy.means(`${name} ${label}`)).toFixed(1)}, ${figure(time.means(`${name} ${label}`)[0])}`,
      ),
      `${failures.count(label)} of ${replications * SETTINGS.length}`,
    ]),
  );
  printTable(
    "Times as fast as 50,000 steps of MCMC (the paper's in brackets)",
    ['Law and length', 'MCMC, ms', 'cv', 'rt', 'fast'],
    SETTINGS.map(({ name }) => [name, figure(time.means(`${name} mcmc`)[0]), ...speedUps(name)]),
  );
}

function speedUps(setting: string): string[] {
  return (['cv', 'rt', 'fast'] as const).map((method) => {
    const ours = time.means(`${setting} mcmc`)[0] / time.means(`${setting} ${HEADLINE[method]}`)[0];
    const { mcmc, [method]: seconds } = SECONDS[setting];
    return ours.toFixed(1) + (mcmc && seconds ? ` (${(mcmc / seconds).toFixed(1)})` : '');
  });
}

/** A cell for each parameter and one for their mean. */
export function besidePaper(ours: number[], published?: number[]): string[] {
  const cell = (value?: number, theirs?: number): string =>
    value === undefined ? '' : value.toFixed(1) + (theirs === undefined ? '' : ` (${theirs.toFixed(1)})`);
  return [
    ...SYMBOLS.map((_, index) => cell(ours[index], published?.[index])),
    cell(mean(ours), published && mean(published)),
  ];
}
