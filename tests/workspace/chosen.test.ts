import { mkdirSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import type { FitOptions } from '../../src/engine/types';
import type { ImportedSeries } from '../../src/imports/types';
import { carryDecisions } from '../../src/workspace/review/lapse';
import { dates, openDesk, prices } from './desk';
import { csv, garchPrices, logReturns, rounded } from './prices';

const QUICK: FitOptions = { variance: 'garch', dist: 'normal' };
const others = garchPrices(420, 2);
const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 8));
const exclusion = (day: number) => ({ kind: 'exclude', date: dates[day] }) as const;
type Desk = ReturnType<typeof openDesk>;
const reviewOf = (desk: Desk, id: number) => desk.workspace.call('review.show', { id });

describe('relinking', () => {
  test('a yield stays a yield, with its position and alert, in a copy and in another layout', async () => {
    const desk = openDesk();
    const yields = rounded(
      prices.map((price) => price / 40),
      3,
    );
    const text = csv(dates, { Bund: yields }, 0, 400);
    const path = desk.write('bund.csv', text);
    const readOptions = { values: 'level', levelUnit: 'basis-points' } as const;
    await desk.workspace.call('instrument.addAll', { paths: [path], readOptions, options: QUICK });
    await desk.workspace.call('instrument.setPosition', { id: 1, position: { dv01: 500, currency: 'EUR' } });
    const { position, volatility } = await desk.workspace.call('instrument.setAlertThreshold', {
      id: 1,
      threshold: 90,
    });
    const german = text.replaceAll(',', ';').replaceAll('.', ',').replace('Bund', 'Schluss');
    for (const copy of [desk.write('copy.csv', text), desk.write('german.csv', german)]) {
      const kept = { levelUnit: 'basis-points', position, alertThreshold: 90, source: { path: copy } };
      expect(await desk.workspace.call('instrument.relink', { id: 1, path: copy })).toMatchObject({
        ...kept,
        volatility,
      });
    }
    const replaced = await desk.workspace.call('instrument.relink', { id: 1, path, replaceHistory: true });
    expect(replaced).toMatchObject({ levelUnit: 'basis-points', position, alertThreshold: 90 });
  });

  test('a series with an excluded zero is found in a copy, and no other is ever taken for it', async () => {
    const desk = openDesk();
    const text = csv(dates, { PA: others, PB: prices.with(390, 0) }, 0, 400);
    desk.write('pair.csv', text);
    const id = await desk.add('pair.csv', 'PB', {
      options: QUICK,
      selection: { corrections: [exclusion(390)] },
    });
    const returns = await desk.returns(id);
    const path = desk.write('copy.csv', text);
    expect(await desk.workspace.call('instrument.previewRelink', { id, path })).toEqual({
      names: ['PA', 'PB'],
      seriesName: 'PB',
      refusal: null,
    });
    await desk.workspace.call('instrument.relink', { id, path, replaceHistory: true });
    expect(await desk.returns(id)).toEqual(returns);

    const without = desk.write('without.csv', csv(dates, { PA: others, PC: garchPrices(420, 3) }));
    await expect(
      desk.workspace.call('instrument.relink', { id, path: without, replaceHistory: true }),
    ).rejects.toMatchObject({ code: 'no-series' });
    await expect(desk.workspace.call('review.correct', { id, remove: [dates[390]] })).rejects.toMatchObject({
      code: 'faulty-day',
    });
  });

  test('all the series of a renamed file follow it, but for one that it no longer holds', async () => {
    const desk = openDesk();
    const path = desk.write(
      'wide.csv',
      csv(dates, { AAA: prices, BBB: others, CCC: garchPrices(420, 3) }, 0, 400),
    );
    await desk.workspace.call('instrument.addAll', { paths: [path], readOptions: {}, options: QUICK });
    const renamed = join(desk.folder, 'renamed.csv');
    renameSync(path, renamed);
    desk.write('renamed.csv', csv(dates, { AAA: prices, BBB: others }, 0, 401));
    expect(await desk.workspace.call('instrument.relink', { id: 1, path: renamed })).toMatchObject({
      followed: ['BBB'],
      left: [{ name: 'CCC' }],
    });
    expect(await desk.returns(2)).toEqual(closeTo(logReturns(others.slice(0, 401))));
  });

  test('undoing a replacement brings back the prices, figures, decisions and position, and leaves no ledger row', async () => {
    const desk = openDesk();
    const id = await desk.link('acme', 400, prices, {
      options: QUICK,
      selection: { corrections: [exclusion(100)] },
    });
    const position = { value: 1e6, side: 'short', currency: 'EUR' } as const;
    const before = await desk.workspace.call('instrument.setPosition', { id, position });
    const [returns, ledger] = [await desk.returns(id), await desk.ledger(id)];
    const path = desk.writePrices('other', 0, 410, others);
    await desk.workspace.call('instrument.relink', {
      id,
      path,
      replaceHistory: true,
      readOptions: { values: 'level' },
    });
    expect([(await desk.row(id)).position, (await reviewOf(desk, id)).corrections]).toEqual([null, []]);

    const after = await desk.workspace.call('instrument.undoReplace', { id });
    expect(after).toEqual({ ...before, revision: after.revision });
    expect([await desk.returns(id), await desk.ledger(id)]).toEqual([returns, ledger]);
    await expect(desk.workspace.call('instrument.undoReplace', { id })).rejects.toMatchObject({
      code: 'not-replaced',
    });
  });

  test('the highest folder that has gone is the first one offered', async () => {
    const desk = openDesk();
    for (const folder of ['old/a', 'old/b']) {
      mkdirSync(join(desk.folder, folder), { recursive: true });
      desk.writePrices(`${folder}/acme`, 0, 400);
      await desk.add(`${folder}/acme.csv`, 'acme', { options: QUICK });
    }
    renameSync(join(desk.folder, 'old'), join(desk.folder, 'new'));
    const [first] = await desk.workspace.call('workspace.linkedFolders', null);
    expect(first).toEqual({ path: join(desk.folder, 'old'), count: 2, missing: 2, exists: false });
  });

  test('another spelling of a path is the same file', async () => {
    const desk = openDesk();
    await desk.link('acme', 400, prices, { options: QUICK });
    symlinkSync(desk.folder, join(desk.folder, 'alias'), 'junction');
    const source = desk.source('alias/acme.csv', 'acme');
    expect(await desk.workspace.call('instrument.add', { instruments: [{ source }] })).toMatchObject([
      { name: 'acme', existed: true },
    ]);
    expect((await desk.workspace.call('file.preview', { path: source.path })).linked).toEqual([
      ['acme', 'acme'],
    ]);
  });
});

describe('a decision is about a value', () => {
  const fallen = rounded(
    prices.map((price, day) => (day < 395 ? price : 0.7 * price)),
    4,
  );

  test('an exclusion outlasts a dividend, and lapses when its price is corrected', async () => {
    const desk = openDesk();
    const bad = prices.with(399, 10 * prices[399]);
    const id = await desk.link('acme', 400, bad, {
      options: QUICK,
      selection: { corrections: [exclusion(399)] },
    });
    const afterDividend = (values: number[]) =>
      rounded(
        values.map((value) => 0.98 * value),
        4,
      );
    desk.writePrices('acme', 0, 400, afterDividend(bad));
    await desk.update();
    expect((await reviewOf(desk, id)).corrections).toEqual([exclusion(399)]);
    desk.writePrices('acme', 0, 400, afterDividend(prices));
    expect((await desk.update())[0].message).toContain(`${dates[399]}, so that day is no longer excluded`);
    expect(await desk.returns(id)).toEqual(closeTo(logReturns(afterDividend(prices).slice(0, 400))));
  });

  test('three wrong prices in a row that are corrected alike are all taken back in', async () => {
    const desk = openDesk();
    const bad = rounded(
      prices.map((price, day) => (day >= 390 && day <= 392 ? 0.8 * price : price)),
      4,
    );
    const id = await desk.link('acme', 400, bad, {
      options: QUICK,
      selection: { corrections: [390, 391, 392].map(exclusion) },
    });
    desk.writePrices('acme', 0, 400);
    await desk.update();
    expect((await reviewOf(desk, id)).corrections).toEqual([]);
  });

  test.each([
    ['its own price', 395, 'warning'],
    ['the price before it', 394, 'warning'],
    ['a price of another week', 300, 'note'],
  ])('an accepted fall, after a change to %s', async (_, day, severity) => {
    const desk = openDesk();
    const id = await desk.link('acme', 400, fallen, { options: QUICK });
    const findings = [{ code: 'large-move', date: dates[395] }];
    await desk.workspace.call('review.accept', { id, findings, accepted: true });
    desk.writePrices('acme', 0, 400, rounded(fallen.with(day, 1.02 * fallen[day]), 4));
    await desk.update();
    const { warnings } = await reviewOf(desk, id);
    expect(warnings.find((each) => each.dates?.[0] === dates[395])?.severity).toBe(severity);
  });

  test('an accepted finding about the whole history outlasts a correction, and not another history', () => {
    const history = (values: number[]) =>
      ({ name: 'X', kind: 'price', unit: null, dates, values, warnings: [] }) as ImportedSeries;
    const decisions = {
      corrections: [],
      marketDays: [],
      accepted: [{ code: 'drift', date: null, on: dates[419] }],
    };
    const left = (values: number[]) =>
      carryDecisions(history(prices), history(values), decisions).decisions.accepted;
    expect([left(prices.with(419, 90)), left(others)]).toEqual([decisions.accepted, []]);
  });

  test('a zero in an update can be excluded in Review, and comes in once it is corrected', async () => {
    const desk = openDesk();
    const id = await desk.link('acme', 400, prices, { options: QUICK });
    desk.writePrices('acme', 0, 402, prices.with(400, 0));
    expect(await desk.update()).toMatchObject([{ result: 'failed' }]);
    const [fault] = (await reviewOf(desk, id)).warnings;
    expect(fault).toMatchObject({
      code: 'non-positive-price',
      remedies: expect.arrayContaining([exclusion(400)]),
    });
    await desk.workspace.call('review.correct', { id, add: [exclusion(400)] });
    expect(await desk.update()).toMatchObject([{ newDays: 1 }]);
    expect((await desk.row(id)).fault).toBeUndefined();
    desk.writePrices('acme', 0, 402);
    await desk.update();
    expect(await desk.returns(id)).toEqual(closeTo(logReturns(prices.slice(0, 402))));
  });
});

test('a trial end date says what its figures are of, and leaves no ledger rows', async () => {
  const desk = openDesk();
  const id = await desk.link('acme', 400, prices, { options: QUICK });
  const ledger = await desk.ledger(id);
  const { row } = await desk.workspace.call('instrument.refit', { id, selection: { to: dates[380] } });
  expect(row).toMatchObject({
    status: 'stale',
    statusReason: expect.stringContaining(`are of ${dates[380]}`),
  });
  const path = desk.writePrices('copy', 0, 401);
  expect(await desk.workspace.call('instrument.relink', { id, path })).toMatchObject({
    lastDate: dates[380],
  });
  expect(await desk.ledger(id)).toEqual(ledger);
  await desk.update();
  expect((await desk.ledger(id)).map(({ asOf }) => asOf)).toEqual([dates[399], dates[400]]);
});

test.each([3, 5, 11])(
  'a row dated %i days ahead fails, and the true days get their rows once it is corrected',
  async (ahead) => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date(`${dates[402]}T18:00:00Z`) });
    onTestFinished(() => void vi.useRealTimers());
    const desk = openDesk();
    const id = await desk.link('acme', 400, prices, { options: QUICK });
    const future = new Date(Date.now() + ahead * 86_400_000).toISOString().slice(0, 10);
    desk.write('acme.csv', csv(dates.with(402, future), { Close: prices }, 0, 403));
    expect(await desk.update()).toMatchObject([
      { result: 'failed', message: expect.stringContaining(`${future}, which is in the future`) },
    ]);
    await expect(desk.add('acme.csv', 'acme', { name: 'again' })).rejects.toThrow('in the future');
    desk.writePrices('acme', 0, 403);
    await desk.update();
    expect((await desk.ledger(id)).map(({ asOf }) => asOf)).toEqual(dates.slice(399, 403));
  },
);

describe('a file a day', () => {
  async function linkRun() {
    const desk = openDesk();
    const send = (day: number, values = day, end = '\n') =>
      desk.write(
        `px_${dates[day]}.csv`,
        `Ticker,Close\nAAPL,${others[values]}\nMSFT,${prices[values]}${end}`,
      );
    for (let day = 0; day < 130; day++) send(day);
    await desk.add('px_*.csv', 'MSFT', { options: QUICK });
    return { desk, send };
  }

  test('that is cut inside its last number fails, and its row stays out once later files have come', async () => {
    const { desk, send } = await linkRun();
    desk.write(`px_${dates[130]}.csv`, `Ticker,Close\nAAPL,${others[130]}\nMSFT,${String(prices[130])[0]}`);
    expect(await desk.update()).toMatchObject([
      { result: 'failed', message: expect.stringContaining('half-written') },
    ]);
    send(131, 131, '');
    await desk.update();
    expect(await desk.returns(1)).toEqual(closeTo(logReturns(prices.slice(0, 132).toSpliced(130, 1))));
  });

  test('that is yesterday’s, sent again, is warned of until it is replaced', async () => {
    const { desk, send } = await linkRun();
    const repeats = async () => (await desk.row(1)).warnings.filter(({ code }) => code === 'repeated-day');
    send(130, 129);
    expect((await desk.update())[0].message).toContain('sent again');
    expect(await repeats()).toMatchObject([{ severity: 'warning', remedies: [exclusion(130)] }]);
    send(130);
    await desk.update();
    expect(await repeats()).toEqual([]);
  });
});
