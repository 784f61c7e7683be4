import { appendFileSync, cpSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { stampFile } from '../../src/workspace/schedule/file-watch';
import { listSources } from '../../src/workspace/sources/listing';
import { foldersAbove, inMovedFolder } from '../../src/workspace/sources/moved';
import { readSource } from '../../src/workspace/sources/reading';
import { connect, dates, openDesk, prices } from './desk';
import { temporaryFolder } from './folder';
import { csv, garchPrices, logReturns, rounded } from './prices';

type Desk = ReturnType<typeof openDesk>;

const book = { AAA: prices, BBB: garchPrices(420, 2) };
const QUICK = { variance: 'garch', dist: 'normal' } as const;
const closeTo = (values: number[]) => values.map((value) => expect.closeTo(value, 9));
const range = (start: number, end: number) => Array.from({ length: end - start }, (_, i) => start + i);
const fileOf = (day: number) => `prices_${dates[day].replaceAll('-', '')}.csv`;
const writeDay = (desk: Desk, day: number) => desk.write(fileOf(day), csv(dates, book, day, day + 1));
const addAll = (desk: Desk, ...paths: string[]) =>
  desk.workspace.call('instrument.addAll', { paths: listSources(paths), readOptions: {}, options: QUICK });
const readRun = (desk: Desk, pattern = 'prices_*.csv') =>
  readSource({ kind: 'file', path: join(desk.folder, pattern) }).whole({});
const missedDays = async (desk: Desk, id: number) =>
  (await desk.row(id)).warnings.find(({ code }) => code === 'missed-days')?.dates;

describe('a run of dated files', () => {
  const rowsOf = (day: number, write: (name: string, price: number) => string) =>
    Object.entries(book)
      .map(([name, values]) => `${write(name, values[day])}\n`)
      .join('');
  const british = (day: number) => dates[day].split('-').reverse().join('.');

  test.each<[string, (day: number) => string, ((day: number) => string)?]>([
    ['one row', (day) => csv(dates, book, day, day + 1)],
    ['the last three days', (day) => csv(dates, book, Math.max(0, day - 2), day + 1)],
    [
      'columns that change places',
      (day) => csv(dates, day % 2 ? book : { BBB: book.BBB, AAA: prices }, day, day + 1),
    ],
    [
      'a title with the date',
      (day) => `Closing prices as of ${dates[day]}\n\n${csv(dates, book, day, day + 1)}`,
    ],
    [
      'a row for each ticker',
      (day) => `Date,Ticker,Close\n${rowsOf(day, (name, price) => `${dates[day]},${name},${price}`)}`,
    ],
    [
      'the date in its name alone',
      (day) => `Ticker,Close\n${rowsOf(day, (name, price) => `${name},${price}`)}`,
    ],
    [
      'day first in its name, and decimal commas',
      (day) => `Ticker;Close\n${rowsOf(day, (name, price) => `${name};${String(price).replace('.', ',')}`)}`,
      (day) => `prices_${british(day)}.csv`,
    ],
  ])('is one history where each file has %s', async (_, content, name = fileOf) => {
    const desk = openDesk();
    for (const day of range(0, 30)) desk.write(name(day), content(day));
    const { series, warnings } = await readRun(desk);
    expect(warnings).toEqual([]);
    expect(series.toSorted((a, b) => a.name.localeCompare(b.name))).toMatchObject(
      Object.entries(book).map(([name, values]) => ({
        name,
        dates: dates.slice(0, 30),
        values: values.slice(0, 30),
      })),
    );
  });

  test('a later file corrects an earlier one, and a split in rolling windows leaves no jump', async () => {
    const desk = openDesk();
    const halved = prices.map((price) => price / 2);
    for (const day of range(4, 30))
      desk.write(
        fileOf(day),
        csv(
          dates,
          { AAA: day < 20 ? prices : halved, BBB: day === 10 ? book.BBB.with(10, 1) : book.BBB },
          day - 4,
          day + 1,
        ),
      );
    const [AAA, BBB] = (await readRun(desk)).series;
    expect(logReturns(AAA.values)).toEqual(closeTo(logReturns(prices.slice(0, 30))));
    expect(BBB.values).toEqual(book.BBB.slice(0, 30));
  });

  test('a fault names its file, and an unreadable old file holds nothing back', async () => {
    const desk = openDesk();
    for (const day of range(0, 30)) writeDay(desk, day);
    desk.write(fileOf(7), '<!DOCTYPE html><html>Sign in</html>');
    desk.write(fileOf(9), csv(dates, { ...book, BBB: book.BBB.with(9, -1) }, 9, 10));
    const { series, refused } = await readRun(desk);
    expect(series[0].dates).toEqual(dates.slice(0, 30).toSpliced(7, 1));
    expect(series[0].warnings).toMatchObject([
      { code: 'file-left-out', message: expect.stringContaining(fileOf(7)) },
    ]);
    expect(refused[0].message).toContain(`line 2 of ${fileOf(9)}`);
    desk.write(fileOf(30), '');
    await expect(readRun(desk)).rejects.toThrow(`${fileOf(30)} is empty`);
  });

  test('a missed day is said, taken in when it comes late, and kept when old files are cleared away', async () => {
    const desk = openDesk();
    desk.write(fileOf(399), csv(dates, book, 0, 400));
    for (const day of [400, 401]) writeDay(desk, day);
    await addAll(desk, desk.folder);
    const pattern = join(desk.folder, 'prices_????????.csv');
    expect((await desk.row(1)).source).toMatchObject({ path: pattern });

    const stamp = await stampFile(pattern);
    writeDay(desk, 403);
    expect(await stampFile(pattern)).not.toBe(stamp);
    const said = {
      result: 'updated',
      newDays: 1,
      message: expect.stringContaining(`Missing: ${dates[402]}.`),
    };
    expect(await desk.update()).toMatchObject([said, said]);
    writeDay(desk, 404);
    await desk.update();
    expect(await missedDays(desk, 1)).toEqual([dates[402]]);

    writeDay(desk, 402);
    for (const day of [399, 401, 404]) rmSync(join(desk.folder, fileOf(day)));
    expect((await desk.update())[0]).toMatchObject({
      result: 'refitted',
      message: expect.stringContaining(dates[402]),
    });
    expect(await desk.returns(1)).toEqual(closeTo(logReturns(prices.slice(0, 405))));
    expect(await missedDays(desk, 1)).toBeUndefined();
  });
});

test('a day that comes late in a file of one row is taken in', async () => {
  const desk = openDesk();
  const id = await desk.link('acme', 401);
  desk.writePrices('acme', 402, 403);
  expect((await desk.update())[0].message).toContain(`Missing: ${dates[401]}.`);
  desk.writePrices('acme', 401, 402);
  expect(await desk.update()).toMatchObject([{ result: 'refitted', newDays: 0 }]);
  desk.writePrices('acme', 403, 404);
  expect(await desk.update()).toMatchObject([{ result: 'updated', newDays: 1 }]);
  expect(await desk.returns(id)).toEqual(closeTo(logReturns(prices.slice(0, 404))));
});

test('appended rows give what the whole file gives, and an edit before them is not missed', async () => {
  const desk = openDesk();
  const [appended, rewritten] = [await desk.link('appended'), await desk.link('rewritten')];
  appendFileSync(join(desk.folder, 'appended.csv'), `${dates[400]},${prices[400]}\n`);
  desk.write('rewritten.csv', csv(dates, { Close: prices }, 0, 401).replaceAll('\n', '\r\n'));
  await desk.update();
  expect(await desk.ledger(appended)).toEqual(await desk.ledger(rewritten));
  // The same length as before, so only the hash can tell.
  const corrected = prices.with(
    100,
    Number(String(prices[100]).replace(/\.\d/, (part) => (part === '.1' ? '.2' : '.1'))),
  );
  desk.writePrices('appended', 0, 402, corrected);
  expect((await desk.update())[0]).toMatchObject({
    result: 'refitted',
    message: expect.stringContaining(dates[100]),
  });
});

test('adding all again adds what is new, whatever the others are now called', async () => {
  const desk = openDesk();
  const path = desk.write('book.csv', csv(dates, book));
  await addAll(desk, path);
  await desk.workspace.call('instrument.rename', { id: 1, name: 'Acme' });
  desk.write('book.csv', csv(dates, { ...book, CCC: garchPrices(420, 3) }));
  const { outcomes, refused } = await addAll(desk, path);
  expect(refused).toEqual([]);
  expect(outcomes.map((outcome) => [outcome.name, 'existed' in outcome])).toEqual([
    ['Acme', true],
    ['BBB', true],
    ['CCC', false],
  ]);
});

test.each<[string[], string, string[]]>([
  [['b.csv', 'a.xlsx', '~$a.xlsx', '.hidden.csv', 'notes.md'], '', ['a.xlsx', 'b.csv']],
  [
    ['AAA_20240102.csv', 'BBB_20240102.csv', 'CCC_20240102.csv'],
    '*.csv',
    ['AAA_20240102.csv', 'BBB_20240102.csv', 'CCC_20240102.csv'],
  ],
  [['600519.csv', '601318.csv'], '*.csv', ['600519.csv', '601318.csv']],
  [['cm02JAN2024.csv', 'cm03JAN2024.csv', 'cm04JAN2024.csv', 'fx.csv'], '', ['cm?????????.csv', 'fx.csv']],
  [['prices_2023.csv', 'prices_2024.csv', 'other.csv'], 'prices_*.csv', ['prices_*.csv']],
])('of %j, "%s" names %j', (names, pattern, sources) => {
  const desk = openDesk();
  for (const name of names) desk.write(name, '');
  expect(listSources([join(desk.folder, pattern)]).map((path) => basename(path))).toEqual(sources);
});

describe('moving', () => {
  test('a folder is followed in one step, and a file that was left behind keeps its link', async () => {
    const desk = openDesk();
    const [from, to] = ['old', 'new'].map((name) => join(desk.folder, name));
    for (const folder of ['old/deep', 'older']) mkdirSync(join(desk.folder, folder), { recursive: true });
    for (const name of ['old/deep/a', 'old/b', 'older/c']) {
      desk.writePrices(name, 0, 400);
      await desk.add(`${name}.csv`, basename(name), { options: QUICK });
    }
    const follow = (folders: { from: string; to: string }) =>
      desk.workspace.call('workspace.relinkMoved', folders);
    await expect(follow({ from, to })).rejects.toThrow(/holds none of the files/);
    await expect(follow({ from: to, to })).rejects.toMatchObject({ code: 'nothing-moved' });
    renameSync(from, to);
    rmSync(join(to, 'b.csv'));
    expect(await follow({ from, to })).toEqual({
      moved: [{ name: 'a', path: join(to, 'deep', 'a.csv') }],
      missing: [{ name: 'b', path: join(to, 'b.csv') }],
    });
    desk.writePrices('new/deep/a', 0, 401);
    expect((await desk.update()).map(({ result }) => result)).toEqual(['updated', 'failed', 'unchanged']);
  });

  test('a path from Windows is followed on any system', () => {
    const to = temporaryFolder();
    expect(inMovedFolder('D:\\Desk\\Prices\\fx\\eur.csv', 'd:\\desk\\prices\\', to)).toBe(
      join(to, 'fx', 'eur.csv'),
    );
    expect(foldersAbove('D:\\Desk\\eur.csv')).toEqual(['D:\\Desk', 'D:\\']);
    expect(inMovedFolder('E:\\Desk\\Prices\\eur.csv', 'D:\\Desk', to)).toBeNull();
  });

  test('a workspace that is copied with its files reads the copies, even one that comes later', async () => {
    const desk = openDesk();
    for (const name of ['a', 'b']) await desk.link(name, 400, prices, { options: QUICK });
    desk.workspace.close();
    const copy = join(temporaryFolder(), 'elsewhere');
    cpSync(desk.directory, join(copy, 'workspace'), { recursive: true });
    const workspace = connect(join(copy, 'workspace'));
    const results = async () =>
      (await workspace.call('workspace.update', { trigger: 'manual' })).outcomes.map(({ result }) => result);
    cpSync(desk.writePrices('a', 0, 401), join(copy, 'a.csv'));
    desk.writePrices('a', 0, 400);
    expect(await results()).toEqual(['updated', 'unchanged']);
    renameSync(desk.writePrices('b', 0, 401), join(copy, 'b.csv'));
    expect(await results()).toEqual(['unchanged', 'updated']);
  });
});

describe('what the values mean', () => {
  const yields = rounded(
    prices.map((price) => 5 * Math.log(price / 100)),
    4,
  );
  const changes = (end: number) => closeTo(yields.slice(1, end).map((value, i) => value - yields[i]));

  test('a yield through zero is updated, corrected and held by its DV01, and a change of unit is refused', async () => {
    const desk = openDesk();
    const write = (start: number, end: number, values = yields) =>
      desk.write('bond.csv', csv(dates, { Yield: values }, start, end));
    write(0, 400, yields.with(398, 0.5));
    await addAll(desk, join(desk.folder, 'bond.csv'));
    await desk.workspace.call('instrument.setPosition', { id: 1, position: { dv01: 500, currency: 'EUR' } });
    write(390, 402);
    expect(await desk.update()).toMatchObject([{ result: 'refitted', newDays: 2 }]);
    write(402, 403);
    expect(await desk.update()).toMatchObject([{ result: 'updated', newDays: 1 }]);
    expect(await desk.returns(1)).toEqual(changes(403));
    const { levelUnit, heldRisk, positionRisk } = await desk.row(1);
    expect(levelUnit).toBe('percent');
    expect(positionRisk?.var).toBeCloseTo(500 * 100 * (heldRisk?.var ?? NaN), 6);
    write(
      403,
      404,
      yields.map((value) => 100 * value),
    );
    expect(await desk.update()).toMatchObject([
      { result: 'failed', message: expect.stringMatching(/another unit/) },
    ]);
  });

  test('a yield that was linked as a price stays one, until it is relinked as a level', async () => {
    const desk = openDesk();
    const raised = rounded(
      yields.map((value) => value + 6),
      4,
    );
    const write = (end: number) => desk.write('bond.csv', csv(dates, { Yield: raised }, 0, end));
    const path = write(400);
    await desk.workspace.call('instrument.addAll', {
      paths: [path],
      readOptions: { values: 'price' },
      options: QUICK,
    });
    await desk.workspace.call('instrument.setPosition', {
      id: 1,
      position: { value: 1e6, side: 'long', currency: 'EUR' },
    });
    write(401);
    await desk.update();
    await desk.workspace.call('instrument.relink', { id: 1, path });
    expect(await desk.returns(1)).toEqual(closeTo(logReturns(raised.slice(0, 401))));
    const row = await desk.workspace.call('instrument.relink', {
      id: 1,
      path,
      readOptions: { values: 'level' },
    });
    expect(row).toMatchObject({ levelUnit: 'percent', position: null });
    expect(await desk.returns(1)).toEqual(changes(401));
  });

  test('a suspension that comes a day at a time does not wear the risk down', async () => {
    const desk = openDesk();
    const id = await desk.link('acme', 400, prices, { options: QUICK });
    const before = await desk.row(id);
    const flat = prices.map((_, day) => prices[Math.min(day, 399)]);
    for (const end of range(401, 407)) {
      desk.writePrices('acme', 0, end, flat);
      expect((await desk.update())[0].result).not.toBe('failed');
    }
    expect((await desk.row(id)).volatility).toEqual(before.volatility);
  });
});
