import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  isActualException,
  isException,
  recordedBacktest,
  type BookLedgerRow,
} from '../../src/engine/portfolio/ledger';
import { withStore } from '../../src/workspace/safety/contents';
import { withConnection } from '../../src/workspace/store/connection';
import { databasePath } from '../../src/workspace/store/folder';
import { csv } from '../workspace/prices';
import {
  CRASH,
  datedTable,
  dates,
  HELD,
  openFund,
  pnlOf,
  PRICES,
  SERIES,
  START,
  table,
  valueOn,
} from './fund';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const near = (value: number) => expect.closeTo(value, 4);
const TRADED = { ...HELD, alder: 40_000 };

/** A fund whose record has reached the eve of the exception. */
async function onTheEve(text = table(HELD), rest = {}) {
  const fund = await openFund();
  fund.deliver(CRASH - 1);
  await fund.morning();
  const book = await fund.addBook(text, rest);
  return { ...fund, id: book.id, book };
}

describe('a day whose files come apart', () => {
  test.each([
    ['after', ['Alder', 'Birch']],
    ['before', ['EURUSD']],
  ] as const)(
    'with the exchange rate %s the prices counts its P&L once, and keeps its exception',
    async (_, first) => {
      const { id, book, deliver, morning, record, show } = await onTheEve();
      deliver(CRASH, [...first]);
      await morning();
      expect((await record(id))[1]).toMatchObject({ asOf: dates[CRASH], open: true });
      deliver(CRASH);
      expect((await morning())[0].message).toContain(`The loss exceeded the VaR on ${dates[CRASH]}`);
      expect((await record(id))[1].open).toBeUndefined();
      deliver(CRASH + 1);
      await morning();

      const [, crash, after] = await record(id);
      expect(crash).toMatchObject({
        revisions: 2,
        outcome: { days: 1, var: book.var, profit: near(pnlOf(HELD, CRASH)) },
      });
      expect(after.outcome?.profit).toBeCloseTo(pnlOf(HELD, CRASH + 1), 4);
      expect([isException(crash), isException(after)]).toEqual([true, false]);
      const { run } = await show(id, CRASH);
      expect(run?.revisions[1].cause).toMatch(/^Prices of .* arrived\.$/);
      expect((await show(id, CRASH, 1)).risk.headline.var).toBe(run?.revisions[0].var);
    },
  );

  test('with the positions after the prices stands at the breach, and unsigned', async () => {
    const { id, book, workspace, deliver, hold, morning, record, show, books } = await onTheEve();
    await workspace.call('book.set', { id, limits: { var: 3 * book.var } });
    deliver(CRASH);
    await morning();
    const signed = await workspace.call('book.sign', { id, by: ' A. Signer ', comment: '=Seen' });
    expect(signed.signOff).toMatchObject({ by: 'A. Signer', comment: '=Seen' });
    expect(await morning()).toMatchObject([{ result: 'unchanged' }]);
    expect(await books()).toMatchObject([{ signed: true }]);

    hold(table(TRADED));
    expect((await morning())[0].breaches).toHaveLength(1);
    const row = (await record(id))[1];
    expect(row.var).toBeGreaterThan(3 * book.var);
    expect(row.outcome?.profit).toBeCloseTo(pnlOf(HELD, CRASH), 4);
    expect(await show(id)).toMatchObject({
      row: { signed: false, breaches: [expect.stringContaining('against a limit')] },
      run: {
        signOff: null,
        revisions: [{ signOff: signed.signOff }, { cause: 'The positions changed.', signOff: null }],
      },
    });
    await expect(workspace.call('book.sign', { id, by: 'B', revision: 1 })).rejects.toThrow(
      /revised meanwhile/,
    );
    await expect(workspace.call('book.sign', { id, by: ' ' })).rejects.toThrow(/who signs/);
  });

  test('with a market closed has that move on the next day', async () => {
    const { id, write, deliver, morning, record } = await onTheEve();
    deliver(CRASH + 1, ['Birch', 'EURUSD']);
    const open = (_: unknown, day: number) => day !== CRASH;
    write('Alder.csv', csv(dates.filter(open), { Close: PRICES.Alder.filter(open) }, 0, CRASH + 1));
    await morning();
    const [, closed, after] = await record(id);
    const others = { ...HELD, alder: 0 };
    expect(closed).not.toHaveProperty('open');
    expect(closed.outcome?.profit).toBeCloseTo(pnlOf(others, CRASH), 4);
    const alder = pnlOf({ alder: HELD.alder, birch: 0, cash: 0 }, CRASH + 1, CRASH - 1);
    expect(after.outcome).toMatchObject({ days: 1, profit: near(pnlOf(others, CRASH + 1) + alder) });
  });
});

test('a missed morning is filled in with the positions then in force, and a past day stays as it was', async () => {
  const { id, directory, deliver, hold, morning, record, show } = await onTheEve();
  const before = await show(id, CRASH - 1);
  deliver(CRASH + 1);
  hold(table(TRADED));
  await morning();
  const [, missed, today] = await record(id);
  expect(missed).toMatchObject({ calculatedLater: true, net: near(valueOn(HELD, CRASH)) });
  expect(isException(missed)).toBe(true);
  expect(today).toMatchObject({ net: near(valueOn(TRADED, CRASH + 1)), outcome: { var: missed.var } });
  expect(today.outcome?.profit).toBeCloseTo(pnlOf(HELD, CRASH + 1), 4);
  expect(recordedBacktest(await record(id))).toMatchObject({ days: 2, exceptions: 1, actual: null });

  const again = await show(id, CRASH - 1);
  expect({ ...again, row: { ...again.row, revision: 0 } }).toEqual({
    ...before,
    row: { ...before.row, revision: 0 },
  });
  expect(await record(id, dates[CRASH])).toHaveLength(2);
  await expect(show(id, START - 9)).rejects.toThrow(`The nearest is of ${dates[CRASH - 1]}`);
  withStore(directory, (store) => {
    for (const sql of [
      `UPDATE book_runs SET entry = '{}'`,
      'DELETE FROM book_runs',
      'DELETE FROM book_positions',
    ])
      expect(() => store.write(() => store.run(sql))).toThrow(/never rewritten/);
  });
});

test('a day that is missing from every file makes a loss of two days, and no exception until it comes', async () => {
  const { id, write, deliver, morning, record } = await onTheEve();
  const kept = (_: unknown, day: number) => day !== CRASH;
  for (const name of SERIES)
    write(`${name}.csv`, csv(dates.filter(kept), { Close: PRICES[name].filter(kept) }, 0, CRASH + 1));
  await morning();
  const [, twoDays] = await record(id);
  expect(twoDays.outcome).toMatchObject({ days: 2, profit: near(pnlOf(HELD, CRASH + 1, CRASH - 1)) });
  expect(isException(twoDays)).toBe(false);

  deliver(CRASH + 1);
  await morning();
  expect((await record(id)).map(isException)).toEqual([false, true, false]);
});

test('a split that is confirmed takes its false loss out of the record, and resizes no earlier day', async () => {
  const { id, ids, book, workspace, deliver, hold, morning, record, show } = await onTheEve();
  const split = { ...PRICES, Alder: PRICES.Alder.map((price, day) => (day < CRASH ? price : price / 4)) };
  deliver(CRASH, SERIES, split);
  hold(table({ ...HELD, alder: 4 * HELD.alder }));
  await morning();
  expect((await record(id))[1].outcome?.profit).toBeLessThan(pnlOf(HELD, CRASH) - 100_000);

  await workspace.call('review.correct', {
    id: ids.Alder,
    add: [{ kind: 'split', date: dates[CRASH], ratio: 4 }],
  });
  await morning();
  const [eve, day] = await record(id);
  expect(eve).toMatchObject({ var: book.var, net: book.net });
  expect(eve.revisions).toBeUndefined();
  expect(day.outcome?.profit).toBeCloseTo(pnlOf(HELD, CRASH), 3);
  expect((await show(id)).run?.revisions.at(-1)?.cause).toBe('Prices of Alder were corrected.');
});

test('a day whose only price is excluded is withdrawn, and comes back with it', async () => {
  const { id, ids, workspace, deliver, morning, record } = await onTheEve('Instrument,Value\nAlder,1000\n');
  deliver(CRASH + 1);
  await morning();
  const whole = await record(id);
  await workspace.call('review.correct', { id: ids.Alder, add: [{ kind: 'exclude', date: dates[CRASH] }] });
  await morning();
  expect((await record(id)).map(({ asOf, outcome }) => [asOf, outcome?.days])).toEqual([
    [dates[CRASH - 1], undefined],
    [dates[CRASH + 1], 2],
  ]);
  await workspace.call('review.correct', { id: ids.Alder, remove: [dates[CRASH]] });
  await morning();
  expect((await record(id)).map(({ outcome }) => outcome)).toEqual(whole.map(({ outcome }) => outcome));
});

test('the P&L and the change in VaR add up, and a day without trades has nothing under trades', async () => {
  const { id, deliver, hold, morning, show } = await onTheEve();
  deliver(CRASH);
  await morning();
  const { run, risk } = await show(id);
  const { profit, causes, groups, positions } = run.pnl;
  for (const parts of [groups, positions]
    .map((list) => list.map((part) => part.profit))
    .concat([Object.values(causes)]))
    expect(sum(parts)).toBeCloseTo(profit, 6);
  const move = (name: 'Alder' | 'Birch') => PRICES[name][CRASH] - PRICES[name][CRASH - 1];
  expect(causes.price).toBeCloseTo(
    HELD.alder * move('Alder') + (HELD.birch * move('Birch')) / PRICES.EURUSD[CRASH - 1],
    4,
  );
  expect(groups).toContainEqual({ group: 'Europe', profit: near(HELD.alder * move('Alder')) });
  expect(risk.change).toMatchObject({ trades: 0, market: risk.change?.total });

  hold(table(TRADED));
  await morning();
  const traded = (await show(id)).risk;
  expect(traded.change).toMatchObject({
    trades: near(traded.headline.var - risk.headline.var),
    market: near(risk.change.market),
  });
  expect(sum(traded.change.byPosition.map(({ trades, market }) => trades + market))).toBeCloseTo(
    traded.change.total,
    4,
  );
});

describe('dated positions', () => {
  const HISTORY: [number, typeof HELD][] = [
    [START - 3, HELD],
    [START - 1, TRADED],
    [START + 1, HELD],
  ];
  const NETS = [HELD, HELD, TRADED, TRADED].map((held, at) => near(valueOn(held, START - 3 + at)));

  test('in a Date column give a history at once, and wait for their prices', async () => {
    const { addBook, deliver, morning, record, show } = await openFund();
    const { id, asOf } = await addBook(datedTable(HISTORY));
    expect(asOf).toBe(dates[START]);
    expect((await show(id)).risk.warnings).toContainEqual(
      expect.objectContaining({ code: 'positions-ahead' }),
    );
    const ledger = await record(id);
    expect(ledger.map(({ net }) => net)).toEqual(NETS);
    expect(ledger[2].outcome?.profit).toBeCloseTo(pnlOf(HELD, START - 1), 4);
    expect(await morning()).toMatchObject([{ result: 'unchanged' }]);
    deliver(START + 1);
    await morning();
    expect((await record(id)).at(-1)).toMatchObject({
      net: near(valueOn(HELD, START + 1)),
      outcome: { profit: near(pnlOf(TRADED, START + 1)) },
    });
  });

  test('in a run of files do the same, and name a day that cannot be calculated', async () => {
    const { folder, write, linkBook, morning, record, show } = await openFund();
    mkdirSync(join(folder, 'held'));
    const file = (day: number) => `held/macro-${dates[day]}.csv`;
    for (const [day, held] of HISTORY) write(file(day), table(held));
    const [{ id, name }] = await linkBook('held');
    expect(name).toBe('macro');
    expect((await record(id)).map(({ net }) => net)).toEqual(NETS);

    write(file(START - 4), 'Instrument,DV01\nAlder,5\n');
    await morning();
    const message = expect.stringMatching(`no run for ${dates[START - 4]}.*DV01 is for a yield`);
    expect((await show(id)).risk.warnings).toContainEqual(expect.objectContaining({ message }));
    write(file(START - 4), table(HELD));
    await morning();
    expect(await record(id)).toHaveLength(5);
    expect((await show(id)).risk.warnings.map(({ code }) => code)).not.toContain('days-not-recorded');
  });

  test('long after the last prices count as undated, and of the future are refused', async () => {
    const { addBook, record } = await openFund();
    const { id } = await addBook(datedTable([[START + 100, HELD]]));
    expect(await record(id)).toMatchObject([{ asOf: dates[START] }]);
    await expect(addBook('Date,Instrument,Value\n2099-01-05,Alder,5\n')).rejects.toThrow(
      /2099-01-05.*future/,
    );
  });
});

test('actual P&L has exceptions of its own, and a bad file names its row and changes no run', async () => {
  const { id, workspace, write, deliver, morning, record } = await onTheEve();
  deliver(CRASH + 1);
  await morning();
  const rows = [`${dates[CRASH]};-1.000,50;20.000.000`, `${dates[CRASH + 1]};-900.000;`];
  const file = (...lines: string[]) =>
    write('actual.csv', `${['Date;Daily P&L;NAV', ...lines].join('\n')}\n`);
  await workspace.call('book.set', { id, actual: file(...rows) });
  await workspace.call('book.explain', { id, asOf: dates[CRASH + 1], text: 'A fee.' });
  const ledger = await record(id);
  expect(ledger.slice(1)).toMatchObject([
    { actual: -1000.5, nav: 2e7 },
    { actual: -900_000, nav: 2e7, explanation: { text: 'A fee.' } },
  ]);
  expect(ledger.map(isActualException)).toEqual([false, false, true]);
  expect(recordedBacktest(ledger)).toMatchObject({ exceptions: 1, actual: { days: 2, exceptions: 1 } });

  const faults: [string, RegExp][] = [
    [`${dates[START]};lots;1`, /row 4.*"lots"/],
    [`${dates[START]};1;0`, /row 4.*NAV is 0/],
    ['Total;1;1', /row 4.*no date/],
    [rows[0], /row 4.*also the date of row 2/],
  ];
  for (const [line, cause] of faults) {
    const actual = file(...rows, line);
    await expect(workspace.call('book.set', { id, actual })).rejects.toThrow(cause);
    expect(await morning()).toMatchObject([{ result: 'failed', message: expect.stringMatching(cause) }]);
  }
  // A file that holds its last day alone leaves the earlier ones as they are.
  file(`${dates[CRASH + 1]};-900.000,00;`);
  expect(await morning()).toMatchObject([{ result: 'updated' }]);
  expect(await record(id)).toEqual(ledger);
});

test('a firm is the sum of its books, takes in their late positions, and names them before a removal', async () => {
  const { workspace, write, linkBook, deliver, morning, record, show } = await openFund();
  const history = (held: typeof HELD): [number, typeof HELD][] => [
    [START - 1, HELD],
    [START, held],
  ];
  write('Macro.csv', datedTable(history(HELD)));
  write('Credit.csv', datedTable(history(TRADED)));
  const [[macro], [credit]] = [await linkBook('Macro.csv'), await linkBook('Credit.csv')];
  const { id } = await workspace.call('book.addFirm', { name: 'Firm', of: [macro.id, credit.id] });
  deliver(START + 1);
  await morning();
  write('Macro.csv', datedTable(history(TRADED)));
  await morning();

  const [firm, ...desks] = await Promise.all([id, macro.id, credit.id].map((each) => record(each)));
  expect(firm.map(({ net }) => net)).toEqual(
    [0, 1, 2].map((day) => near(sum(desks.map((rows) => rows[day].net)))),
  );
  expect(firm[2].outcome?.profit).toBeCloseTo(2 * pnlOf(TRADED, START + 1), 4);
  expect((await show(id)).risk.groups.map(({ group }) => group)).toContain('Macro/Europe');

  await workspace.call('book.set', { id: macro.id, name: 'Rates' });
  await morning();
  expect((await show(id)).risk.groups.map(({ group }) => group)).toContain('Rates/Europe');
  expect(await record(id)).toEqual(firm);
  expect(await workspace.call('book.dependants', { id: credit.id })).toMatchObject([{ name: 'Firm' }]);
  await expect(workspace.call('book.addFirm', { name: 'All', of: [id, macro.id] })).rejects.toThrow(
    /itself made of/,
  );
  await workspace.call('book.remove', { id: credit.id });
  expect(await morning()).toMatchObject([{ name: 'Firm', result: 'failed' }, { result: 'unchanged' }]);
});

test('a backup and a removal keep runs and signatures, and verify finds a changed one', async () => {
  const { id, folder, directory, workspace, record } = await onTheEve();
  await workspace.call('book.sign', { id, by: 'Signer' });
  const ledger = await record(id);
  const { path } = await workspace.call('backup.create', { path: join(folder, 'copy.sqlite') });
  const { removedId } = await workspace.call('book.remove', { id });
  expect(await workspace.call('removed.restore', { ids: [removedId as number] })).toMatchObject([
    { ledgerDays: 1 },
  ]);
  expect(await record(id)).toEqual(ledger);

  const changes = {
    book_signatures: `entry = replace(entry, 'Signer', 'Singer')`,
    book_runs: `figures = substr(figures, 1, 999)`,
  };
  for (const [name, change] of Object.entries(changes)) {
    withConnection(databasePath(directory), {}, (database) =>
      database.exec(`DROP TRIGGER ${name}_is_never_rewritten; UPDATE ${name} SET ${change}`),
    );
    expect((await workspace.call('workspace.verify', null)).damaged[0]).toMatchObject({
      kind: 'book',
      name: 'fund',
    });
    await workspace.call('backup.restore', { path });
    expect(await record(id)).toEqual(ledger);
  }

  await workspace.call('book.remove', { id });
  withStore(directory, (store) => {
    store.write(() => store.run('DELETE FROM removed'));
    expect(store.all('SELECT id FROM book_runs UNION ALL SELECT id FROM book_signatures')).toEqual([]);
  });
});

test.each([
  [250, 4, 'green'],
  [250, 5, 'yellow'],
  [250, 10, 'red'],
  [1, 1, null],
  [59, 0, null],
  [59, 4, null],
  [60, 1, 'green'],
  [10, 5, 'red'],
  [300, 50, 'green'],
])('a record of %i days whose first %i are exceptions is in the %s zone', (length, count, zone) => {
  const ledger = Array.from({ length }, (_, day) => ({
    outcome: { days: 1, var: 100, profit: day < count ? -101 : -100 },
  }));
  expect(recordedBacktest(ledger as BookLedgerRow[]).zone).toBe(zone);
});

test('the days on which a name had no prices are revised when it has them, and not when it is removed', async () => {
  const { id, workspace, write, add, deliver, hold, morning, record, show } = await onTheEve();
  hold(`${table(HELD)}Cedar,3000,EUR,Europe\n`);
  deliver(CRASH);
  await morning();
  deliver(CRASH + 1);
  await morning();
  write('Cedar.csv', csv(dates, { Close: PRICES.Birch }, 0, CRASH + 2));
  const cedar = await add('Cedar.csv', 'Cedar');
  await morning();
  const [, bought, after] = await record(id);
  expect(bought.net).toBeCloseTo(valueOn(HELD, CRASH) + 3000 * PRICES.Birch[CRASH], 4);
  const made = 3000 * (PRICES.Birch[CRASH + 1] - PRICES.Birch[CRASH]);
  expect(after.outcome?.profit).toBeCloseTo(pnlOf(HELD, CRASH + 1) + made, 4);
  expect((await show(id, CRASH)).run?.revisions.at(-1)?.cause).toContain('now have a series');

  hold(table(HELD));
  await morning();
  await workspace.call('instrument.remove', { id: cedar });
  deliver(CRASH + 2, SERIES, { ...PRICES, Alder: PRICES.Alder.with(CRASH, 1.01 * PRICES.Alder[CRASH]) });
  expect(await morning()).toMatchObject([{ result: 'updated' }]);
  expect((await record(id)).slice(1, 3)).toMatchObject([bought, { outcome: after.outcome }]);
});
