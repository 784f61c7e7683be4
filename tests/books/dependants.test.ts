import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { tableText } from '../../src/cli/text/table';
import { bookLedgerTable } from '../../src/tables/book-ledger';
import * as sources from '../../src/workspace/sources';
import { connect } from '../workspace/desk';
import { csv } from '../workspace/prices';
import { dates, HELD, openFund, pnlOf, PRICES, START } from './fund';

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** The morning after a close, when its prices are not stale. */
const morningAfter = (day: number) =>
  vi.useFakeTimers({ toFake: ['Date'], now: Date.parse(dates[day + 1]) + 9 * 3600_000 });

test('a book that sells everything has a VaR of 0, and one of foreign cash goes stale', async () => {
  const { addBook, hold, deliver, morning, books, record } = await openFund();
  const { id } = await addBook();
  deliver(START + 1);
  hold('Instrument,Value,Currency\nCash,1500000,EUR\n');
  expect(await morning()).toMatchObject([{ result: 'updated' }]);
  deliver(START + 2);
  await morning();
  expect((await record(id)).slice(1)).toMatchObject([
    { var: 0, outcome: { profit: expect.closeTo(pnlOf(HELD, START + 1), 4) } },
    { asOf: dates[START + 2], var: 0, outcome: { profit: 0 } },
  ]);

  hold('Instrument,Value,Currency\nCash,1500000,USD\n');
  await morning();
  expect(await books()).toMatchObject([
    { status: 'stale', statusReason: expect.stringContaining(dates[START + 2]) },
  ]);
});

test('a breach does not hide a doubt about the prices', async () => {
  morningAfter(START + 1);
  const { workspace, addBook, deliver, morning, books } = await openFund();
  const { id } = await addBook('Instrument,Value\nAlder,1000\n');
  await workspace.call('book.set', { id, limits: { var: 1 } });
  deliver(START + 1, ['Alder'], { ...PRICES, Alder: PRICES.Alder.with(START + 1, PRICES.Alder[START] / 2) });
  await morning();
  expect(await books()).toMatchObject([
    {
      status: 'warning',
      statusReason: expect.stringContaining('Alder fell 50'),
      breaches: [expect.stringContaining('against a limit')],
    },
  ]);
});

test('a book over its limit is never fresh, and the log of updates keeps a failure whose alert goes when it is mended', async () => {
  morningAfter(START);
  const { workspace, addBook, hold, morning, books } = await openFund();
  const { id, status, var: figure } = await addBook('Instrument,Value\nAlder,1000\n');
  expect(status).toBe('fresh');
  const over = await workspace.call('book.set', { id, limits: { var: figure / 1.33 } });
  expect(over).toMatchObject({ status: 'warning', statusReason: expect.stringContaining('against a limit') });

  hold('Instrument,Value,Currency\nAlder,10,GBP\n');
  await morning();
  const titles = async () => (await workspace.call('alerts.list', null)).alerts.map(({ title }) => title);
  await workspace.call('book.set', { id, name: 'Macro' });
  expect(await titles()).toEqual(['The book Macro could not be updated', 'Macro breached a limit']);
  expect(await workspace.call('runs.list', {})).toMatchObject([
    { books: [{ name: 'fund', result: 'failed' }] },
  ]);

  // The answer to what the file failed for is enough, without another update.
  await workspace.call('book.set', { id, currency: 'GBP', limits: { var: null } });
  expect(await books()).toMatchObject([{ status: 'fresh', gross: 10 }]);
  expect(await titles()).toEqual([]);
});

test('a book of an instrument that is fitted to an earlier date says so, and leaves its record alone', async () => {
  morningAfter(START);
  const { workspace, ids, addBook, morning, books, record, show } = await openFund();
  const { id } = await addBook('Instrument,Value\nAlder,1000\n');
  const ledger = await record(id);
  await workspace.call('instrument.refit', { id: ids.Alder, selection: { to: dates[250] } });
  await workspace.call('book.refresh', { id });
  expect(await show(id)).toMatchObject({
    row: {
      asOf: dates[250],
      status: 'stale',
      statusReason: expect.stringContaining(`${dates[250]}, so these figures are of`),
    },
    run: null,
  });
  expect(await record(id)).toEqual(ledger);
  await morning();
  expect(await books()).toMatchObject([{ asOf: dates[START], status: 'fresh' }]);
  expect(await record(id)).toEqual(ledger);
});

test('a new currency converts the limits at the rate of the day, or asks for them', async () => {
  const { workspace, addBook, deliver, morning, record } = await openFund();
  const { id, var: inEuros } = await addBook(undefined, { limits: { var: 158_000, es: 170_000 } });
  deliver(START + 1);
  await morning();
  const { limits } = await workspace.call('book.set', { id, currency: 'USD', limits: { es: 200_000 } });
  const rate = PRICES.EURUSD[START + 1];
  expect(limits).toEqual({ var: expect.closeTo(158_000 * rate, 0), es: 200_000 });
  expect(await record(id)).toMatchObject([
    { currency: 'EUR', limits: { var: 158_000 } },
    { currency: 'USD', limits, outcome: { var: expect.closeTo(inEuros * rate, 6) } },
  ]);

  const unnamed = await addBook('Instrument,Value\nAlder,1000\n', { name: 'Other', limits: { var: 50 } });
  await expect(workspace.call('book.set', { id: unnamed.id, currency: 'JPY' })).rejects.toThrow(
    /€50.*Give it in JPY/,
  );
});

test('a new currency that comes with its table of rates converts the day’s P&L, and each revision keeps its own', async () => {
  const { workspace, write, add, addBook, deliver, morning, record, show } = await openFund();
  const yenForOneEuro = PRICES.EURUSD.map((rate) => 130 * rate);
  write('JPY.csv', csv(dates, { Close: yenForOneEuro }, 0, START + 2));
  await add('JPY.csv', 'JPY');
  const { id } = await addBook('Instrument,Value,Currency\nAlder,1000,EUR\n');
  deliver(START + 1);
  await morning();
  const inYen = { id, currency: 'JPY', ratesAgainst: 'EUR' };
  await workspace.call('book.set', { id, actual: write('nav.csv', `Date,NAV\n${dates[START]},1000\n`) });
  await expect(workspace.call('book.set', inYen)).rejects.toThrow('gives the actual P&L and NAV in EUR');
  await workspace.call('book.set', { ...inYen, actual: null });

  const inEuros = 1000 * (PRICES.Alder[START + 1] / PRICES.Alder[START] - 1);
  const ledger = await record(id);
  expect(ledger[1].outcome?.profit).toBeCloseTo(inEuros * yenForOneEuro[START + 1], 0);
  expect((await show(id)).run?.revisions).toMatchObject(
    ['EUR', 'EUR', 'JPY'].map((currency) => ({ currency })),
  );
  expect(tableText(bookLedgerTable(ledger, 252))).toMatch(/EUR[^]*JPY/);
});

test('a rename is followed into books, exchange rates and stress tests, and is no trade', async () => {
  const { workspace, ids, addBook, deliver, morning, record, show } = await openFund();
  const shocks = [{ instrument: 'alder', move: -10 }];
  const { id, var: before } = await addBook(undefined, {
    scenarios: [{ kind: 'shock', shocks, others: 'still' }],
  });
  await workspace.call('instrument.rename', { id: ids.Alder, name: 'Alder plc' });
  await workspace.call('instrument.rename', { id: ids.Alder, name: 'Zelkova' });
  await workspace.call('instrument.rename', { id: ids.EURUSD, name: 'Euro' });
  expect(await morning()).toMatchObject([{ result: 'updated' }]);
  expect((await record(id))[0].var / before).toBeCloseTo(1, 6);

  deliver(START + 1);
  await morning();
  const { risk, choices, ownScenarios, run } = await show(id);
  expect(risk.positions.map(({ instrument }) => instrument)).toContain('Zelkova');
  expect(choices.scenarios).toMatchObject([{ shocks: [{ instrument: 'Zelkova' }] }]);
  expect(ownScenarios).toMatchObject([
    { scenario: { profit: expect.closeTo(-0.1 * HELD.alder * PRICES.Alder[START + 1], 4) } },
  ]);
  expect(run?.pnl?.profit).toBeCloseTo(pnlOf(HELD, START + 1), 4);
  expect(risk.change?.trades).toBe(0);
  expect(await workspace.call('instrument.dependants', { ids: [ids.EURUSD] })).toEqual([
    { id, name: 'fund', how: 'cannot be calculated without Euro' },
  ]);
});

test('no other instrument takes the former name by which a book still holds one', async () => {
  const { workspace, ids, addBook, hold, morning } = await openFund();
  await addBook('Instrument,Value\nAlder,1000\n');
  const rename = (id: number, name: string) => workspace.call('instrument.rename', { id, name });
  await rename(ids.Alder, 'Zelkova');
  await expect(rename(ids.Birch, 'ALDER')).rejects.toThrow('The book fund still calls Zelkova by its former');
  const add = (name: string) =>
    workspace.call('instrument.add', { instruments: [{ name, source: { kind: 'sample' } }] });
  expect(await add('Alder')).toMatchObject([{ error: { code: 'name-taken' } }]);

  await rename(ids.Alder, 'Alder');
  await rename(ids.Alder, 'Zelkova');
  hold('Instrument,Value\nZelkova,1000\n');
  await morning();
  expect(await rename(ids.Birch, 'Alder')).toMatchObject({ name: 'Alder' });
});

test('a book that has lost an instrument answers no question from the rest of its positions', async () => {
  const { workspace, ids, addBook } = await openFund();
  const { id } = await addBook();
  await workspace.call('instrument.remove', { id: ids.Birch });
  await expect(workspace.call('book.hedges', { id })).rejects.toThrow(
    'fund cannot be calculated without Birch',
  );
});

test('a file that is added twice at once, or under another spelling, makes one book', async () => {
  const { folder, directory, hold, linkBook, books } = await openFund();
  const path = hold('Instrument,Value\nAlder,1000\n');
  const other = connect(directory).call('book.add', { positions: { kind: 'file', path, options: {} } });
  const [[first], [second]] = await Promise.all([linkBook('fund.csv'), other]);
  expect(first.id).toBe(second.id);
  symlinkSync(folder, join(folder, 'again'), 'junction');
  await linkBook('again/fund.csv');
  expect(await books()).toHaveLength(1);
});

test('an update reads a file once for all its books, and their number is limited', async () => {
  const { addBook, hold, morning } = await openFund();
  const table = (count: number) =>
    `Book,Instrument,Value\n${Array.from({ length: count }, (_, at) => `B${at},Alder,${at + 1}\n`).join('')}`;
  await expect(addBook(table(201))).rejects.toThrow(/at most 200 books/);
  await addBook(table(5));
  const path = hold(table(5).replace(',1\n', ',7\n'));
  const read = vi.spyOn(sources, 'readLinkedFile');
  expect((await morning()).map(({ result }) => result)).toEqual(['updated', ...Array(4).fill('unchanged')]);
  expect(read.mock.calls.filter(([each]) => each === path)).toHaveLength(1);
});
