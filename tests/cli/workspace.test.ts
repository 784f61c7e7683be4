import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { sampleSeries } from '../../src/imports/sample';
import { referenceCases } from '../engine/support/reference';
import { temporaryFolder } from '../workspace/folder';
import { csv, garchPrices, weekdays } from '../workspace/prices';
import { expectRefusal, json, start, volcast } from './volcast';

const dates = weekdays(310);
const book = { AAA: garchPrices(310), BBB: garchPrices(310, 2) };

function setUp(content: string) {
  const folder = temporaryFolder();
  const path = join(folder, 'prices.csv');
  writeFileSync(path, content);
  return { folder, path, at: ['--workspace', join(folder, 'workspace')] };
}

test('the daily routine: add, update, list, show, report and remove', async () => {
  const { folder, path, at } = setUp(csv(dates, book, 0, 307));
  expect(await json('add', path, '--all', '--jobs', '2', ...at)).toMatchObject([
    { name: 'AAA' },
    { name: 'BBB' },
  ]);
  await expectRefusal(['add', path, '--series', 'AAA', ...at], /already in the workspace/);

  writeFileSync(path, csv(dates, book));
  expect((await json('update', 'aaa', '--strategy', 'seq', ...at)).outcomes).toMatchObject([
    { name: 'AAA', newDays: 3 },
  ]);
  expect((await volcast('update', ...at)).stdout).toMatch(
    /BBB +updated +3 new days[^]*1 updated, 1 unchanged/,
  );

  const shown = await json('show', 'AAA', ...at);
  expect(shown.ledger).toMatchObject(
    dates.slice(306).map((asOf, i) => ({ asOf, strategy: i ? 'seq' : 'fit' })),
  );
  // The ledger's brief forecast and the full one reach this day by different sums, which can differ in the last bit.
  for (const [name, value] of Object.entries(shown.forecast.days[0].volatility))
    expect(shown.ledger[3].volatility[name]).toBeCloseTo(value, 12);
  expect(shown.warnings[0].code).toBe('stale');
  expect((await volcast('show', 'AAA', ...at)).stdout).toMatch(/^STALE: The data end on 2024-06-28/);

  await json('report', 'BBB', '--out', join(folder, 'report.csv'), ...at);
  expect(readFileSync(join(folder, 'report.csv'), 'utf8')).toMatch(/^(?![^]*AAA)[^]*BBB/);
  await json('remove', 'BBB', ...at);
  await expectRefusal(['show', 'BBB', ...at], /no instrument "BBB". It holds "AAA"/);
  const listed = await start(['list'], { VOLCAST_WORKSPACE: at[1] }).ended;
  expect(listed.stdout).toMatch(/AAA +2024-06-28 .* stale/);
  expect(existsSync(path)).toBe(true);
});

test('a failed update exits with 1 and marks the instrument, until it is relinked', async () => {
  const { folder, path, at } = setUp(csv(dates, { Close: book.AAA }, 0, 309));
  await json('add', path, '--name', 'Acme', '--dist', 't', ...at);
  rmSync(path);
  const { status, stdout, stderr } = await volcast('update', '--json', ...at);
  expect([status, JSON.parse(stdout).outcomes[0].result]).toEqual([1, 'failed']);
  expect(stderr).toMatch(/Acme was not updated.*no such file/);
  expect((await json('show', 'Acme', ...at)).warnings[0].code).toBe('update-failed');
  expect((await volcast('runs', ...at)).stdout).toContain('Acme failed');
  writeFileSync(join(folder, 'moved.csv'), csv(dates, { Close: book.AAA }));
  expect(await json('relink', 'Acme', join(folder, 'moved.csv'), ...at)).toMatchObject({
    lastDate: dates[309],
    status: 'stale',
  });
});

test('refit and set change what is given, and keep the rest', async () => {
  const { path, at } = setUp(csv(dates, { Close: book.AAA }));
  await json('add', path, '--dist', 't', '--from', dates[10], ...at);
  await json('rename', 'prices', 'Acme', ...at);
  await json('set', 'Acme', '--position', '1000', '--currency', 'gbp', '--alert', '30', ...at);
  await json('set', 'Acme', '--side', 'short', '--alert', 'none', ...at);
  await json('refit', 'Acme', '--model', 'gjr', '--exclude', dates[50], ...at);
  expect(await json('show', 'Acme', ...at)).toMatchObject({
    model: { variance: 'gjr', dist: 't' },
    series: { count: 298 },
    position: { value: 1000, side: 'short', currency: 'GBP' },
    alertThreshold: null,
  });
});

test('a damaged workspace is refused', async () => {
  const folder = temporaryFolder();
  writeFileSync(
    join(folder, 'workspace.sqlite'),
    'not a database, and long enough to be read as one '.repeat(9),
  );
  await expectRefusal(['update', '--workspace', folder], /damaged.*left as it is/);
});

test('updated day by day through the crash of 2020, each parameter is at least 92% accurate', async () => {
  const sample = sampleSeries();
  const rows = (end?: number) =>
    csv(sample.dates, { Close: sample.values }, sample.dates.indexOf('2016-01-04'), end);
  const { folder, path, at } = setUp(rows(-250));
  await json('add', path, '--model', 'garch', '--dist', 'skewt', ...at);
  writeFileSync(path, rows());
  await json('update', ...at);
  const drawsPath = join(folder, 'draws.csv');
  expect(
    (await json('show', 'prices', '--draws', drawsPath, '--n-draws', '100000', ...at)).ledger,
  ).toHaveLength(251);

  const { parameters } = referenceCases.find(({ from }) => from === '2016-01-04');
  const [names, ...draws] = readFileSync(drawsPath, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  expect(names).toEqual(Object.keys(parameters));
  names.forEach((name, i) => {
    const bins = Array(20).fill(0);
    for (const draw of draws) bins[parameters[name].cuts.findLastIndex((cut) => cut < Number(draw[i])) + 1]++;
    expect(
      100 - 50 * bins.reduce((sum, count) => sum + Math.abs(count / draws.length - 0.05), 0),
    ).toBeGreaterThan(92);
  });
});

test('a folder is added, added again and followed when it moves', async () => {
  const { folder, at } = setUp('');
  const [from, to] = [join(folder, 'day=1'), join(folder, 'day=2')];
  mkdirSync(from);
  writeFileSync(join(from, 'book.csv'), csv(dates, book));
  expect(await json('add', from, ...at)).toMatchObject([
    { name: 'AAA', model: { variance: 'auto' } },
    { name: 'BBB' },
  ]);
  expect(await json('add', join(from, 'book.csv'), '--all', ...at)).toEqual([]);
  renameSync(from, to);
  expect((await json('relink', '--moved', `${from}=${to}`, ...at)).moved).toEqual(
    Object.keys(book).map((name) => ({ name, path: join(to, 'book.csv') })),
  );
});
