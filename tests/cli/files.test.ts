import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { temporaryFolder } from '../workspace/folder';
import { csv, garchPrices, rounded, weekdays } from '../workspace/prices';
import { volcast as inProcess } from './in-process';
import { CLI, expectRefusal, json, start, volcast } from './volcast';

const WINDOW = ['--sample', '--from', '2015-01-02', '--to', '2019-01-04'];
const dates = weekdays(300);
const prices = garchPrices(300);
const anyNumber = expect.any(Number);
const band = { mean: anyNumber, q05: anyNumber, q50: anyNumber, q95: anyNumber };
const untimed = (fit: object) => ({ ...fit, timing: null });

function file(name: string, content: string) {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, content);
  return path;
}

describe('fit', () => {
  test('gives the fields that scripts rely on, and the same forecast to people', async () => {
    const fit = await json('fit', ...WINDOW);
    expect(fit).toMatchObject({
      series: { name: 'S&P 500', count: 1008, firstDate: '2015-01-05', lastDate: '2019-01-04' },
      model: { variance: 'garch', order: [1, 1], dist: 'skewt', mean: 'zero', prior: 'weak' },
      method: 'fast',
      converged: true,
      // The posterior mean of a long MCMC run is 0.807.
      parameters: {
        beta: {
          estimate: expect.closeTo(0.807, 1),
          sd: anyNumber,
          q05: anyNumber,
          q50: anyNumber,
          q95: anyNumber,
        },
      },
      aic: expect.closeTo(10 - 2 * fit.logLikelihood),
      bic: expect.closeTo(5 * Math.log(1008) - 2 * fit.logLikelihood),
      forecast: { asOf: '2019-01-04' },
      risk: [1, 10].flatMap((horizon) =>
        [0.95, 0.975, 0.99].map((level) => ({ horizon, level, var: anyNumber, es: anyNumber })),
      ),
      timing: { fitMs: anyNumber },
      kernel: 'simd',
      warnings: expect.any(Array),
    });
    expect(fit.forecast.days[0]).toMatchObject({ horizon: 1, date: '2019-01-07', volatility: band });
    const { stdout } = await volcast('fit', ...WINDOW);
    expect(stdout).toMatch(new RegExp(`1 +2019-01-07 +${fit.forecast.days[0].volatility.mean.toFixed(3)}% `));
    expect(stdout).toMatch(
      new RegExp(`1 day +99% +${(100 * (1 - Math.exp(-fit.risk[2].var / 100))).toFixed(2)}% `),
    );
  });

  test('passes on every model and method option', async () => {
    const options =
      '--order 2,1 --dist t --mean constant --prior paper --method rt --family diagonal --factor precision';
    const fit = await json('fit', ...WINDOW, ...`${options} --samples 2 --iterations 5 --seed 7`.split(' '));
    expect(fit.model).toEqual({
      variance: 'garch',
      order: [2, 1],
      dist: 't',
      mean: 'constant',
      prior: 'paper',
    });
    expect(fit.provenance.settings).toMatchObject({
      method: 'rt',
      family: 'diagonal',
      factor: 'precision',
      samples: 2,
      iterations: 5,
      seed: 7,
    });
    expect(fit.converged).toBe(false);
    expect((await volcast('fit', ...WINDOW, '--iterations', '1')).stdout).toContain('DID NOT CONVERGE');
  });

  test('gives risk at other levels and horizons, short and in money, and after a move', async () => {
    const fit = await json(
      'fit',
      ...WINDOW,
      ...'--level 0.9,0.995 --horizon 3 --short --position 1000 --what-if -8'.split(' '),
    );
    expect(fit).toMatchObject({
      side: 'short',
      risk: [
        { horizon: 3, level: 0.9 },
        { horizon: 3, level: 0.995 },
      ],
    });
    expect(fit.risk[0].money.var).toBeCloseTo(1000 * Math.expm1(fit.risk[0].var / 100), 1);
    expect(fit.whatIf.risk[0].var).toBeGreaterThan(fit.risk[0].var);
  });

  test('writes draws whose mean is the estimate, and checks them against MCMC', async () => {
    const path = file('draws.csv', 'old');
    const short = ['--sample', '--from', '2018-06-01', '--dist', 'normal'];
    const fit = await json('fit', ...short, '--draws', path, '--n-draws', '4000', '--check-mcmc');
    const [header, ...rows] = readFileSync(path, 'utf8').trimEnd().split('\n');
    expect([header, rows.length]).toEqual(['omega,alpha,beta', 4000]);
    const mean = rows.reduce((sum, row) => sum + Number(row.split(',')[2]), 0) / rows.length;
    expect(mean).toBeCloseTo(fit.parameters.beta.estimate, 2);
    expect(fit.mcmc.accuracy.beta).toBeGreaterThan(85);
  });

  test('warns of a split with the option that repairs it, which gives the fit of adjusted prices', async () => {
    const raw = file(
      'raw.csv',
      csv(dates, {
        Close: rounded(
          prices.map((price, i) => (i < 150 ? 2 * price : price)),
          4,
        ),
      }),
    );
    expect((await volcast('inspect', raw)).stdout.replace(/\s+/g, ' ')).toContain(`--split ${dates[150]}=2`);
    const repaired = await json('fit', raw, '--split', `${dates[150]}=2:1`, '--exclude', dates[20]);
    const clean = await json(
      'fit',
      file('clean.csv', csv(dates.toSpliced(20, 1), { Close: prices.toSpliced(20, 1) })),
    );
    expect(repaired.logLikelihood).toBeCloseTo(clean.logLikelihood, 4);
    expect(repaired.warnings).toEqual(clean.warnings);
  });

  test('loads no database, parser, spreadsheet or chart code for the sample', async () => {
    const hooks = 'export const load = (url, context, next) => (console.error(url), next(url, context))';
    const register = `import { register } from 'node:module'; register(${JSON.stringify(`data:text/javascript,${hooks}`)})`;
    const node = [process.execPath, '--import', `data:text/javascript,${register}`, CLI];
    const { stderr } = await start(['fit', '--sample', '--from', '2019-01-02'], {}, node).ended;
    const loaded = stderr.split('\n').filter((url) => url.startsWith('file:'));
    expect(loaded.length).toBeGreaterThan(1);
    const source = loaded.map((url) => readFileSync(new URL(url), 'utf8')).join('\n');
    expect(source.match(/@photostructure|SheetJS|zrender|worker_threads/g)).toBeNull();
  });
});

describe('fit --all', () => {
  const book = () =>
    file(
      'book.csv',
      csv(dates, {
        AAA: prices,
        NEW: prices.map((price, day) => (day < prices.length - 10 ? '' : price)),
        UNIT: prices.map(() => 100),
        BBB: garchPrices(300, 2),
        CCC: garchPrices(300, 3),
      }),
    );

  test('gives on two cores what each series gives alone, and a bad series loses no other', async () => {
    const path = book();
    const { status, stdout, stderr } = await volcast('fit', path, '--all', '--json', '--jobs', '2');
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^volcast: NEW.*\n$/)]);
    const fits = JSON.parse(stdout);
    expect(fits.map(({ series }) => series.name)).toEqual(['AAA', 'BBB', 'CCC']);
    expect(untimed(fits[1])).toEqual(untimed(await json('fit', path, '--series', 'bbb')));
    expect((await volcast('fit', path, '--all')).stdout).toMatch(/\n {2}CCC +299 +2024-06-28/);
  });

  test('is needed for a file of several series, unless one is named', async () => {
    await expectRefusal(['fit', book()], /4 series: "AAA".*--series NAME.*--all/);
    await expectRefusal(['fit', book(), '--series', 'ZZZ'], /no series "ZZZ". It holds "AAA"/);
  });
});

test('compare ranks the models by BIC and by their record, the same on one core as on two', async () => {
  const args = ['compare', ...WINDOW, '--model', 'gjr'];
  const { models, record } = await json(...args, '--jobs', '1');
  expect(models.map(({ model }) => model.dist).sort()).toEqual(['ged', 'normal', 'skewt', 't']);
  expect(models.map(({ bic }) => bic)).toEqual(models.map(({ bic }) => bic).sort((a, b) => a - b));
  expect(models.reduce((sum, { probability }) => sum + probability, 0)).toBeCloseTo(1, 9);
  expect(models[0].logEvidence).toBeLessThan(models[0].logLikelihood);
  expect(record.rows.map(({ model }) => model?.variance)).toEqual([
    'auto',
    ...Array(4).fill('gjr'),
    undefined,
    undefined,
  ]);

  const printed = (await volcast(...args, '--jobs', '2')).stdout.replace(/\s+/g, ' ');
  for (const { label, scores } of record.rows)
    expect(printed).toContain(
      `${label} ${scores.map(({ ratio, standing }) => `${standing} ${ratio.toFixed(2)}`).join(' ')}`,
    );
  expect(printed).toContain(`${models[0].bic.toFixed(1)} ${models[0].aic.toFixed(1)}`);
  expect(printed).toContain(record.verdict);
});

test('backtest counts the exceptions among the days that it prints', async () => {
  const args = ['backtest', '--sample', '--from', '2018-01-02', '--start', '2020-02-03'];
  const { levels, days } = await json(...args);
  expect([days[0].date, days.at(-1).date]).toEqual(['2020-02-03', '2020-04-17']);
  const result = { statistic: anyNumber, p: anyNumber };
  expect(levels).toMatchObject(
    [0.95, 0.975, 0.99].map((level, i) => ({
      level,
      exceptions: days.filter((day) => -day.return > day.risk[i].var).length,
      kupiec: result,
      independence: result,
      conditionalCoverage: result,
      zone: expect.stringMatching(/^(green|yellow|red)$/),
    })),
  );
  expect((await volcast(...args)).stdout).toMatch(new RegExp(`skew-t +95% +${levels[0].exceptions} `));
});

test("diagnose finds the S&P 500's asymmetry, which GARCH lacks", async () => {
  expect((await volcast('diagnose', '--sample', '--from', '2010-01-04')).stdout).toMatch(
    /Sign bias .* failed/,
  );
});

describe('simulate', () => {
  const args = 'simulate --omega 0.2 --alpha 0.1 --beta 0.8 --length 100000'.split(' ');

  test('sends all of a long series through a slow pipe, with variance omega / (1 - alpha - beta)', async () => {
    const { child, ended } = start([...args, '--json']);
    child.stdout.once('data', () => child.stdout.pause() && setTimeout(() => child.stdout.resume(), 300));
    const returns = JSON.parse((await ended).stdout);
    expect(returns.reduce((sum, value) => sum + value * value, 0) / 100_000).toBeCloseTo(2, 1);
    expect((await volcast(...args)).stdout).toBe(`${returns.join('\n')}\n`);
  });

  test('ends quietly when its reader does', async () => {
    const { child, ended } = start(args);
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
  });
});

test.each<[string, RegExp]>([
  ['fit', /Give a price file, or --sample/],
  ['fit absent.csv', /absent.csv cannot be read: there is no such file/],
  ['fit a.csv --sample', /not both/],
  ['fit a.csv b.csv', /too many arguments/],
  ['fit --sample --dist cauchy', /normal, t, skewt/],
  ['fit --sample --from 2019-02-30', /--from.*YYYY-MM-DD/],
  ['fit --sample --from 2020-04-01', /50/],
  ['fit --sample --order 4,1', /--order.*1 to 3/],
  ['fit --sample --seed 0x10', /--seed.*whole number/],
  ['fit --sample --level 99', /such as 0.99/],
  ['fit --sample --n-draws 5', /needs --draws/],
  ['fit --sample --exclude 2019-01-05', /no value on 2019-01-05/],
  ['fit --sample --all --draws a.csv', /cannot be used with/],
  ['fit --sample --method mle --refine', /--refine/],
  ['simulate --omega 1 --alpha 0.5 --beta 0.6 --length 9', /persistence/i],
  ['simulate --omega 1 --alpha 0.1 --length 9', /--beta/],
  ['fitt', /Did you mean fit/],
])('volcast %s is refused with its cause', (line, cause) => expectRefusal(line.split(' '), cause, inProcess));

test('draws are never written over the price file', async () => {
  const path = file('acme.csv', csv(dates, { Close: prices }));
  await expectRefusal(['fit', path, '--draws', path], /price file/);
});
