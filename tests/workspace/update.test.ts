import { renameSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Store } from '../../src/workspace/store/store';
import { dates, openDesk, prices } from './desk';
import { csv, garchPrices, logReturns, rounded, weekdays } from './prices';

const closeTo = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

test('nothing new changes nothing, even when the file is written again in another way', async () => {
  const desk = openDesk();
  const id = await desk.link('acme');
  const before = [await desk.row(id), await desk.ledger(id)];
  expect(await desk.update()).toMatchObject([{ result: 'unchanged', newDays: 0 }]);
  desk.writePrices('acme', 100, 400);
  expect(await desk.update()).toMatchObject([{ result: 'unchanged' }]);
  expect([await desk.row(id), await desk.ledger(id)]).toEqual(before);
});

test('many new days each get a ledger row, the same as if they had come one at a time', async () => {
  const [atOnce, daily] = [openDesk(), openDesk()];
  const [id] = [await atOnce.link('acme'), await daily.link('acme')];
  atOnce.writePrices('acme', 0, 420);
  expect(await atOnce.update()).toMatchObject([{ result: 'updated', newDays: 20 }]);
  for (let end = 401; end <= 420; end++) {
    daily.writePrices('acme', end - 1, end);
    expect(await daily.update()).toMatchObject([{ result: 'updated', newDays: 1 }]);
  }
  const ledger = await atOnce.ledger(id);
  expect(ledger.map(({ asOf }) => asOf)).toEqual(dates.slice(399));
  expect(await daily.ledger(id)).toEqual(ledger);
  expect(await daily.returns(id)).toEqual(closeTo(logReturns(prices), 9));
  expect(await daily.row(id)).toMatchObject({
    lastDate: dates[419],
    volatility: ledger[20].volatility,
    previousVolatility: ledger[19].volatility.mean,
  });
});

test.each(['uvb', 'seq'] as const)('the ledger names the strategy %s', async (strategy) => {
  const desk = openDesk();
  const id = await desk.link('acme');
  desk.writePrices('acme', 0, 402);
  await desk.update(strategy);
  expect((await desk.ledger(id)).map((row) => row.strategy)).toEqual(['fit', strategy, strategy]);
});

test('a fit that ends early is carried on by the next update', async () => {
  const desk = openDesk();
  const id = await desk.link('acme', 420, prices, { selection: { from: dates[10], to: dates[414] } });
  expect(await desk.update()).toMatchObject([{ result: 'updated', newDays: 5 }]);
  expect(await desk.returns(id)).toHaveLength(409);
  expect(await desk.update()).toMatchObject([{ result: 'unchanged' }]);
});

test('a rescaled rolling window gives the forecast of the unscaled history, with no refit', async () => {
  const desk = openDesk();
  const [plain, split] = [await desk.link('plain'), await desk.link('split')];
  desk.writePrices('plain', 0, 403);
  desk.writePrices(
    'split',
    350,
    403,
    rounded(
      prices.map((price) => price / 4),
      4,
    ),
  );
  expect((await desk.update())[1]).toMatchObject({
    result: 'updated',
    message: expect.stringContaining('by 0.25,'),
  });
  expect((await desk.row(split)).volatility.mean).toBeCloseTo((await desk.row(plain)).volatility.mean, 3);
});

test('a corrected price refits and is logged, and the ledger stays as it was', async () => {
  const desk = openDesk();
  const wrong = prices.with(398, 150);
  const id = await desk.link('acme', 400, wrong);
  const [asThen] = await desk.ledger(id);
  desk.writePrices('acme', 0, 400);
  await desk.update();

  const [{ outcomes }] = await desk.workspace.call('runs.list', {});
  expect(outcomes[0]).toMatchObject({ result: 'refitted', newDays: 0 });
  expect(outcomes[0].message).toContain(`${dates[398]} from 150 to ${prices[398]}`);
  expect(await desk.ledger(id)).toEqual([asThen]);
  expect((await desk.row(id)).volatility).toEqual((await desk.row(await desk.link('new'))).volatility);
});

test('a correction that comes with new days gives each its row', async () => {
  const desk = openDesk();
  const id = await desk.link('acme', 400, prices.with(398, 150));
  desk.writePrices('acme', 390, 403);
  expect(await desk.update('uvb')).toMatchObject([{ result: 'refitted', newDays: 3 }]);
  expect((await desk.ledger(id)).map((row) => row.strategy)).toEqual(['fit', 'refit', 'uvb', 'uvb']);
});

test('a correction before the range that is fitted refits nothing', async () => {
  const desk = openDesk();
  await desk.link('acme', 400, prices.with(5, 99), { selection: { from: dates[50] } });
  desk.writePrices('acme', 0, 401);
  expect(await desk.update()).toMatchObject([
    { result: 'updated', message: expect.stringContaining(dates[5]) },
  ]);
});

test("the user's split is dropped once the vendor allows for it, and not before", async () => {
  const desk = openDesk();
  const unadjusted = rounded(
    prices.map((price, i) => (i < 300 ? 2 * price : price)),
    4,
  );
  const selection = { corrections: [{ kind: 'split' as const, date: dates[300], ratio: 2 }] };
  const id = await desk.link('acme', 400, unadjusted, { selection });
  desk.writePrices('acme', 0, 410, unadjusted);
  await desk.update();
  expect(await desk.returns(id)).toEqual(closeTo(logReturns(prices.slice(0, 410)), 6));
  desk.writePrices('acme', 0, 420);
  expect((await desk.update())[0].message).toContain('adjustment was dropped');
  expect(await desk.returns(id)).toEqual(closeTo(logReturns(prices), 6));
});

test('a new day that looks like a split is taken in with a warning, even from a two-row file', async () => {
  const desk = openDesk();
  const id = await desk.link('acme', 419);
  desk.writePrices('acme', 418, 420, prices.with(419, Number((prices[419] / 2).toFixed(4))));
  expect((await desk.update())[0].message).toMatch(/split/);
  expect((await desk.row(id)).warnings.map(({ code }) => code)).toContain('possible-split');
});

test('a rolling file of returns without dates is updated, and its ledger counts the days', async () => {
  const desk = openDesk();
  const returns = rounded(logReturns(prices), 5);
  desk.write('bare.txt', `${returns.slice(0, 400).join('\n')}\n`);
  const id = await desk.add('bare.txt', 'bare');
  desk.write('bare.txt', `${returns.slice(2, 402).join('\n')}\n`);
  expect(await desk.update()).toMatchObject([{ result: 'updated', newDays: 2 }]);
  expect((await desk.ledger(id)).map(({ asOf }) => asOf)).toEqual(['#400', '#401', '#402']);
});

test('latest rows that are ambiguous alone are read as the file was when it was linked', async () => {
  const desk = openDesk();
  const lines = weekdays(400, '2024-04-30').map(
    (date, i) => `${date.split('-').reverse().join('/')},${prices[i]}`,
  );
  desk.write('uk.csv', `Date,Close\n${lines.join('\n')}\n`);
  const id = await desk.add('uk.csv', 'uk');
  desk.write('uk.csv', `Date,Close\n01/05/2024,${prices[400]}\n`);
  await desk.update();
  expect((await desk.row(id)).lastDate).toBe('2024-05-01');
});

test('a file saved again in another locale is followed, where its shared days prove the reading', async () => {
  const desk = openDesk();
  const id = await desk.link('acme');
  const inGerman = (start: number, end: number) =>
    desk.write(
      'acme.csv',
      csv(dates, { Close: prices }, start, end).replaceAll(',', ';').replaceAll('.', ','),
    );
  inGerman(400, 402);
  expect(await desk.update()).toMatchObject([
    { result: 'failed', message: expect.stringMatching(/link the instrument again/) },
  ]);
  inGerman(0, 400);
  expect((await desk.update())[0].message).toMatch(/now writes/);
  inGerman(400, 402);
  expect(await desk.update()).toMatchObject([{ result: 'updated', newDays: 2 }]);
  expect(await desk.returns(id)).toEqual(closeTo(logReturns(prices.slice(0, 402)), 9));
});

describe('a file that cannot be used fails its instrument alone, until it is mended', () => {
  const whole = csv(dates, { Close: prices });
  test.each<[string, string | null, RegExp]>([
    ['missing', null, /no such file/],
    ['empty', '', /empty|no data/i],
    ['stopped half way', csv(dates, { Close: prices }, 0, 200), /half-written/],
    ['cut off in a date', whole.slice(0, whole.indexOf(dates[419]) + 7), /half-written/],
    ['cut off in a price', whole.slice(0, whole.indexOf(dates[419]) + 12), /half-written/],
    ['of another instrument', csv(dates, { Close: garchPrices(420, 2) }), /another instrument/],
    ['a web page', '<!DOCTYPE html><html><body>Sign in</body></html>', /HTML|web page/i],
  ])('%s', async (_, content, cause) => {
    const desk = openDesk();
    const id = await desk.link('bad');
    await desk.link('good');
    const before = await desk.row(id);
    const path = desk.write('bad.csv', content ?? '');
    if (content === null) rmSync(path);
    desk.writePrices('good', 0, 401);

    const message = expect.stringMatching(cause);
    expect(await desk.update()).toMatchObject([
      { result: 'failed', message, repeated: false },
      { result: 'updated' },
    ]);
    expect(await desk.row(id)).toEqual({ ...before, status: 'failed', statusReason: message });
    expect((await desk.update())[0]).toMatchObject({ result: 'failed', repeated: true });
    desk.writePrices('bad', 0, 402);
    expect((await desk.update())[0]).toMatchObject({ result: 'updated', newDays: 2 });
    expect((await desk.row(id)).status).not.toBe('failed');
  });

  test('a column that has left a wide file', async () => {
    const desk = openDesk();
    const [AAA, BBB, CCC] = [prices, garchPrices(420, 2), garchPrices(420, 3)];
    desk.write('book.csv', csv(dates, { AAA, BBB, CCC }, 0, 400));
    for (const name of ['AAA', 'BBB', 'CCC']) await desk.add('book.csv', name);
    desk.write('book.csv', csv(dates, { CCC, AAA }, 0, 401));
    expect((await desk.update()).map(({ result }) => result)).toEqual(['updated', 'failed', 'updated']);
  });
});

test('a moved file is relinked, and a wrong one replaces the history only when asked to', async () => {
  const desk = openDesk();
  const id = await desk.link('acme');
  const path = `${desk.folder}/moved.csv`;
  renameSync(desk.writePrices('acme', 0, 402), path);
  await desk.update();
  const relinked = await desk.workspace.call('instrument.relink', { id, path });
  expect(relinked).toMatchObject({ lastDate: dates[401], source: { path } });
  expect(relinked.status).not.toBe('failed');

  const other = { id, path: desk.writePrices('other', 0, 410, garchPrices(420, 2)) };
  await expect(desk.workspace.call('instrument.relink', other)).rejects.toMatchObject({
    code: 'other-instrument',
  });
  await desk.workspace.call('instrument.relink', { ...other, replaceHistory: true });
  expect(await desk.returns(id)).toEqual(closeTo(logReturns(garchPrices(410, 2)), 9));
  // The replacement can still be undone without a trace, until an update carries on from it.
  expect(await desk.ledger(id)).toHaveLength(3);
  await desk.update();
  expect(await desk.ledger(id)).toHaveLength(4);
});

test('an alert comes when volatility rises through the threshold, and not again while it stays above', async () => {
  const desk = openDesk();
  const id = await desk.link('acme');
  const threshold = Math.round(1.5 * (await desk.row(id)).volatility.mean * Math.sqrt(252));
  await desk.workspace.call('instrument.setAlertThreshold', { id, threshold });
  const crashed = rounded(
    prices.map((price, i) => (i < 401 ? price : 0.88 * price)),
    4,
  );
  const alerts = [];
  for (const end of [401, 402, 403]) {
    desk.writePrices('acme', 0, end, crashed);
    alerts.push((await desk.update())[0].alert);
  }
  expect(alerts).toEqual([
    null,
    expect.stringContaining(`rose through ${threshold}% a year on ${dates[401]}`),
    null,
  ]);
});

test('the database itself refuses to rewrite the ledger, which goes only with its instrument', async () => {
  const desk = openDesk();
  const id = await desk.link('acme');
  const store = new Store(desk.directory);
  expect(() => store.run(`UPDATE ledger SET entry = '{}'`)).toThrow(/never rewritten/);
  expect(() => store.run('DELETE FROM ledger')).toThrow(/never rewritten/);
  await desk.workspace.call('instrument.remove', { id });
  expect(
    store.all('SELECT 1 FROM ledger UNION SELECT 1 FROM histories UNION SELECT 1 FROM posteriors'),
  ).toEqual([]);
  store.close();
});

test.each([
  ['histories', 'numbers = zeroblob(length(numbers))'],
  ['latest_prices', `traits = replace(traits, 'price', 'level')`],
  ['posteriors', `posterior = replace(posterior, '"count":399', '"count":398')`],
])(
  'a change to the stored %s fails its instrument alone, which a new history mends',
  async (table, change) => {
    const desk = openDesk();
    const id = await desk.link('bad');
    await desk.link('good');
    const store = new Store(desk.directory);
    store.run(`UPDATE ${table} SET ${change} WHERE instrument_id = ?`, id);
    store.close();
    const [path] = ['bad', 'good'].map((name) => desk.writePrices(name, 0, 401));
    await expect(desk.row(id)).rejects.toThrow(/of bad ha.* been changed/);
    expect((await desk.update()).map(({ result }) => result)).toEqual(['failed', 'updated']);
    await desk.workspace.call('instrument.relink', { id, path, replaceHistory: true });
    expect(await desk.returns(id)).toEqual(closeTo(logReturns(prices.slice(0, 401)), 9));
  },
);

test('a posterior that has counted flat days goes on counting them, with a warning, until it is fitted again', async () => {
  const desk = openDesk();
  const suspended = prices.map((price, day) => (day >= 100 && day < 140 ? prices[99] : price));
  const id = await desk.link('acme', 400, suspended, { selection: { keepFlatDays: true } });
  // Format 1 counted them, and stored no word of it.
  const store = new Store(desk.directory);
  store.run(`UPDATE instruments SET selection = '{}'`);
  store.close();
  desk.writePrices('acme', 0, 401, suspended);
  expect(await desk.update('uvb')).toMatchObject([{ result: 'updated', newDays: 1 }]);
  expect(await desk.returns(id)).toEqual(closeTo(logReturns(suspended.slice(0, 401)), 9));
  expect((await desk.row(id)).warnings.map(({ severity }) => severity)).toContain('warning');
  await desk.workspace.call('instrument.refit', { id });
  expect(await desk.returns(id)).toHaveLength(360);
});

test('a fall that the whole workspace shared is no doubt in the log, and one alone is', async () => {
  const desk = openDesk();
  const all = [1, 2, 3, 4, 5, 6].map((seed) => garchPrices(420, seed));
  for (const [i, values] of all.entries()) await desk.link(`S${i}`, 400, values);
  const fallen = (values: number[], from: number) =>
    rounded(
      values.map((price, day) => (day < from ? price : 0.85 * price)),
      4,
    );
  all.forEach((values, i) => desk.writePrices(`S${i}`, 0, 401, fallen(values, 400)));
  expect((await desk.update()).map(({ message }) => message)).toEqual(
    all.map(() => `1 new day, to ${dates[400]}.`),
  );
  const id = await desk.link('alone', 410);
  desk.writePrices('alone', 0, 411, fallen(prices, 410));
  expect((await desk.update()).find((outcome) => outcome.id === id)?.message).toMatch(`To check: alone`);
});
