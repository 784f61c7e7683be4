import { expect, test } from 'vitest';
import { expectRefusal, json, volcast } from '../cli/volcast';
import { dates, openBookDesk, POSITIONS } from './support';

const NAV = 5_000_000;

test('a limit on a desk alerts once, ages with the record, and a past day keeps its own age', async () => {
  const desk = await openBookDesk();
  const limits = [
    { measure: 'gross', on: 'long', amount: 20, ofNav: true },
    { measure: 'var', amount: 50, ofNav: true },
  ] as const;
  const [{ id, ...row }] = await desk.addBooks(POSITIONS, {
    fund: { nav: NAV, limits: [...limits], rules: 'ucits' },
  });
  expect(row).toMatchObject({ limits: { var: NAV / 2, es: null } });
  expect(row.breaches).toEqual([
    expect.stringMatching(/gross exposure of Long is 1,250,000 against a limit of 1,000,000/),
  ]);
  desk.deliver(402);
  await desk.updateBooks();
  expect(await desk.alerts()).toHaveLength(1);
  const { fund } = await desk.detail(id);
  expect(fund.limitChecks[0]).toMatchObject({ on: 'Long', used: 1.25, days: 4, since: dates[399] });
  expect(fund.rules.checks.find((check) => check.id === 'exceptions').remark).toContain('3 recorded days');
  const past = await desk.workspace.call('book.detail', { id, asOf: dates[400] });
  expect(past.fund.limitChecks[0].days).toBe(2);

  // The other dialog sends an empty limit in money, which leaves the share of the NAV.
  const set = (changes) => desk.workspace.call('book.set', { id, ...changes });
  expect((await set({ limits: { var: null, es: null } })).limits.var).toBe(NAV / 2);
  expect((await set({ limits: { var: 123_456 }, fund: { nav: 6_500_000 } })).limits.var).toBe(123_456);
  expect((await desk.books())[0]).toMatchObject({
    breaches: [],
    earlyWarnings: [expect.stringContaining('1,300,000')],
  });
  await expect(set({ fund: { nav: null } })).rejects.toThrow(/share of the NAV/);
  await expect(set({ fund: { limits: [{ measure: 'var', on: 'Lnog', amount: 1 }] } })).rejects.toThrow(
    /no group "Lnog"/,
  );

  desk.writePositions('Instrument,Value,Group\nAlder,1000,Renamed\nBirch,-400,Short\n');
  await desk.updateBooks();
  expect((await desk.detail(id)).risk.warnings.at(-1).message).toMatch(
    /limit on the gross exposure of long is not checked/,
  );
});

test('a book that is a benchmark is followed through a trade and a rename, and stress tests are shared', async () => {
  const desk = await openBookDesk();
  const table = (model: string) => `Book,Instrument,Value\nFund,Alder,2000000\nModel,${model},100\n`;
  const [fund, model] = await desk.addBooks(table('Birch'));
  const at = ['--workspace', desk.directory];
  await json('book', 'set', 'Fund', '--nav', '1000000', '--benchmark', 'model', '--limit', '10%', ...at);
  desk.writePositions(table('Alder'));
  await desk.updateBooks();
  expect(await desk.workspace.call('book.dependants', { id: model.id })).toMatchObject([{ name: 'Fund' }]);
  await desk.workspace.call('book.set', { id: model.id, name: 'Index' });
  await json('stress', 'add', 'Fall', '--shock', 'Alder=-10', ...at);
  await json('book', 'set', 'Fund', '--stress-limit', 'fall=15%', ...at);

  const shown = await json('book', 'show', 'Fund', ...at);
  expect(shown).toMatchObject({
    nav: 1e6,
    limits: { var: 1e5 },
    benchmark: { name: 'Index', beta: expect.closeTo(2, 9) },
  });
  expect(shown.limitChecks[0]).toMatchObject({
    on: 'Fall',
    figure: expect.closeTo(200_000, 3),
    status: 'breach',
    days: 1,
  });
  expect((await volcast('book', 'show', 'Index', ...at)).stdout).not.toMatch(/NAV|Benchmark|Limit on/);

  const [later] = await desk.workspace.call('book.add', {
    positions: { kind: 'typed', text: 'Alder 500', options: {} },
  });
  expect((await desk.detail(later.id)).ownScenarios).toMatchObject([
    { scenario: { name: 'Fall', profit: expect.closeTo(-50, 6) } },
  ]);
  await expectRefusal(['stress', 'add', 'Typo', '--shock', 'Aldr=-10', ...at], /Aldr/);
  expect((await json('stress', 'remove', 'fall', ...at)).books).toHaveLength(3);
  expect((await desk.detail(fund.id)).fund.limitChecks.at(-1)).toMatchObject({
    measure: 'stress',
    status: 'unchecked',
  });
});
