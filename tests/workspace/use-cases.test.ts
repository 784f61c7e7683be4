import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { candidateOptions } from '../../src/engine';
import { toRow } from '../../src/workspace/instruments/row';
import type { PartialFit } from '../../src/workspace/operations';
import type { StoredInstrument } from '../../src/workspace/store/instruments';
import { dates, openDesk, prices } from './desk';
import { csv, garchPrices } from './prices';

test('the sample is added at the first opening, and stays away once removed', async () => {
  const { workspace } = openDesk();
  const [sample] = await workspace.call('workspace.open', null);
  expect(sample).toMatchObject({
    name: 'S&P 500',
    lastDate: '2020-04-17',
    model: { variance: 'auto' },
  });
  expect(sample.status).not.toBe('stale');
  await workspace.call('instrument.remove', { id: sample.id });
  expect(await workspace.call('workspace.open', null)).toEqual([]);
});

test("the sample gives its name up to the first of the user's series that has it", async () => {
  const desk = openDesk();
  await desk.workspace.call('workspace.open', null);
  const files = ['first.csv', 'second.csv'];
  for (const file of files) desk.write(file, csv(dates, { 'S&P 500': prices, Other: prices }));
  const instruments = files.map((file) => ({ source: desk.source(file, 'S&P 500') }));
  await desk.workspace.call('instrument.add', { instruments });
  const rows = await desk.workspace.call('instrument.list', null);
  expect(Object.fromEntries(rows.map(({ name, lastDate }) => [name, lastDate]))).toEqual({
    'S&P 500 sample': '2020-04-17',
    'S&P 500': dates.at(-1),
    'S&P 500 (2)': dates.at(-1),
  });
});

// Windows lets no one move a folder in which a file is open.
test.skipIf(process.platform === 'win32')(
  'a worker follows a workspace whose folder has been moved away',
  async () => {
    const desk = openDesk();
    await desk.link('acme');
    execFileSync('mv', [desk.directory, `${desk.directory}-old`]);
    expect(await desk.workspace.call('instrument.list', null)).toEqual([]);
  },
);

test('a series that is refused does not hold back the others in its file', async () => {
  const desk = openDesk();
  desk.write('book.csv', csv(dates, { AAA: prices, PEG: prices.map(() => 7.8), BBB: garchPrices(420, 2) }));
  const instruments = ['AAA', 'PEG', 'BBB'].map((name) => ({ source: desk.source('book.csv', name) }));
  expect(await desk.workspace.call('instrument.add', { instruments })).toMatchObject([
    { row: { name: 'AAA' } },
    { name: 'PEG', error: { name: 'InputError' } },
    { row: { name: 'BBB' } },
  ]);
});

test('names are unique whatever their case, and stay text', async () => {
  const desk = openDesk();
  const id = await desk.link('acme');
  expect(await desk.add('acme.csv', 'acme')).toBe(id);
  mkdirSync(join(desk.folder, 'b'));
  desk.writePrices('b/acme', 0, 400);
  expect((await desk.row(await desk.add('b/acme.csv', 'acme'))).name).toBe('acme (2)');

  const rename = (name: string) => desk.workspace.call('instrument.rename', { id, name });
  await expect(rename('ACME (2)')).rejects.toMatchObject({ code: 'name-taken' });
  await expect(rename(' \n')).rejects.toMatchObject({ code: 'bad-name' });
  expect((await rename(`O'Neil"; DROP TABLE ledger; --`)).name).toBe(`O'Neil"; DROP TABLE ledger; --`);
});

describe('refit', () => {
  test('streams fits that have not converged, then stores the new model and leaves the ledger alone', async () => {
    const desk = openDesk();
    const id = await desk.link('acme');
    const ledger = await desk.ledger(id);
    const partial: PartialFit[] = [];
    const request = {
      id,
      options: { variance: 'gjr', dist: 'normal' },
      selection: { from: dates[100] },
    } as const;
    const { row, fit } = await desk.workspace.call('instrument.refit', request, {
      onProgress: (each) => partial.push(each),
    });
    expect(partial[0].fit.converged).toBe(false);
    expect(partial[0].history.mean).toHaveLength(299);
    expect([row.model.variance, fit.series.count]).toEqual(['gjr', 299]);
    expect(await desk.ledger(id)).toEqual(ledger);
  });

  test('stores nothing when it is cancelled or refused', async () => {
    const desk = openDesk();
    const id = await desk.link('acme');
    const before = await desk.row(id);
    const cancel = new AbortController();
    const options = { signal: cancel.signal, onProgress: () => cancel.abort() };
    const cancelled = desk.workspace.call('instrument.refit', { id, options: { dist: 'normal' } }, options);
    await expect(cancelled).rejects.toMatchObject({ code: 'cancelled' });
    const tooShort = desk.workspace.call('instrument.refit', { id, selection: { from: dates[390] } });
    await expect(tooShort).rejects.toMatchObject({ name: 'InputError' });
    expect(await desk.row(id)).toEqual(before);
  });
});

test("a position's risk is on its own side, in money, and follows each update", async () => {
  const desk = openDesk();
  const id = await desk.link('acme');
  await desk.workspace.call('instrument.setPosition', {
    id,
    position: { value: 1e6, side: 'short', currency: 'EUR' },
  });
  desk.writePrices('acme', 0, 402);
  await desk.update();
  const [risk] = await desk.workspace.call('analysis.risk', {
    id,
    request: { horizons: [1], levels: [0.99] },
  });
  // A short position loses when the price rises by the log return.
  expect((await desk.row(id)).positionRisk?.var).toBeCloseTo(1e6 * Math.expm1(risk.var / 100), 0);
  const bad = { id, position: { value: -5, side: 'long', currency: 'EUR' } } as const;
  await expect(desk.workspace.call('instrument.setPosition', bad)).rejects.toMatchObject({
    code: 'bad-position',
  });
});

test('a comparison shows its candidates as they finish, and ends with all by BIC', async () => {
  const desk = openDesk();
  const id = await desk.link('acme');
  const counts: number[] = [];
  const { models } = await desk.workspace.call(
    'analysis.compare',
    { id },
    { onProgress: ({ comparison }) => counts.push(comparison.models.length) },
  );
  expect([counts[0], counts.at(-1)]).toEqual([1, candidateOptions().length]);
  expect(models.map(({ bic }) => bic)).toEqual(models.map(({ bic }) => bic).sort((a, b) => a - b));
});

test('each analysis is of the instrument as it is stored', async () => {
  const { workspace, link, row } = openDesk();
  const id = await link('acme');
  const { volatility } = await row(id);
  const names = ['omega', 'alpha', 'beta', 'nu'];
  expect((await workspace.call('instrument.posterior', { id })).densities.map(({ name }) => name)).toEqual(
    names,
  );
  for (const check of ['analysis.drift', 'analysis.mcmc'] as const) {
    expect((await workspace.call(check, { id })).volatility.reference / volatility.mean).toBeCloseTo(1, 1);
  }
  const shocked = await workspace.call('analysis.whatIf', { id, movePercent: -10 });
  expect(shocked.volatility.mean).toBeGreaterThan(1.5 * volatility.mean);
  const backtest = await workspace.call('analysis.backtest', { id, start: dates[390] });
  expect(backtest).toMatchObject({ model: { dist: 't' }, period: { count: 10, lastDate: dates[399] } });
  expect((await workspace.call('analysis.diagnostics', { id })).tests).toHaveLength(4);
});

test.each([
  ['Friday, on Monday', '2024-03-22', 252, 25, 'fresh'],
  ['the Thursday before Easter, on the Tuesday after', '2024-03-28', 252, 33, 'fresh'],
  ['Friday, on the next Thursday', '2024-03-22', 252, 28, 'stale'],
  ['Friday, on Monday, in a market that never closes', '2024-03-22', 365, 25, 'stale'],
])('staleness of data that end on %s', (_, lastDate, daysPerYear, dayOfMarch, status) => {
  const summary = { lastDate, daysPerYear, sparkline: [], warnings: [] };
  const instrument = { source: { kind: 'file' }, summary } as unknown as StoredInstrument;
  expect(toRow(instrument, new Date(2024, 2, dayOfMarch, 8)).status).toBe(status);
});

test('a stored workspace of format 1 opens with its figures, and updates', async () => {
  const desk = openDesk();
  mkdirSync(desk.directory);
  copyFileSync(
    join(import.meta.dirname, 'fixtures/format-1.sqlite'),
    join(desk.directory, 'workspace.sqlite'),
  );
  const rows = await desk.workspace.call('workspace.open', null);
  expect(rows).toMatchObject([
    { name: 'ACME', lastDate: dates[414], position: { value: 1e6 }, alertThreshold: 60 },
    { name: 'Maximum' },
    { name: 'Paper' },
  ]);
  const path = desk.writePrices('ACME', 0, 420);
  for (const { id } of rows) {
    // The stored posterior must still mean what it meant when its forecast was written down.
    const { fit } = await desk.workspace.call('instrument.detail', { id });
    const [stored] = await desk.ledger(id);
    expect(fit.forecast.days[0].volatility.mean / stored.volatility.mean).toBeCloseTo(1, 2);
    expect(fit.parameters.beta.estimate).toBeCloseTo(stored.parameters.beta.estimate, 2);
    await desk.workspace.call('instrument.relink', { id, path, wholeFile: false });
    const ledger = await desk.ledger(id);
    expect([ledger.length, ledger[0]]).toEqual([6, stored]);
  }
});

test('a stored instrument keeps its model until it is moved to auto, alone or with all', async () => {
  const desk = openDesk();
  const [first, second] = [await desk.link('a'), await desk.link('b')];
  const fresh = await desk.row(await desk.link('c', 400, prices, { options: {} }));
  const move = async (ids?: number[]) =>
    (await desk.workspace.call('instrument.moveToAuto', { ids })).map(({ name }) => name);
  expect(await move([first])).toEqual(['a']);
  expect((await desk.row(second)).model.variance).toBe('garch');
  expect(await move()).toEqual(['b']);
  const { model, choice, volatility } = fresh;
  expect([model.variance, typeof choice]).toEqual(['auto', 'string']);
  expect(await desk.row(second)).toMatchObject({ model, choice, volatility });
  expect(await desk.ledger(second)).toMatchObject([{ model: { variance: 'garch' } }]);
});
