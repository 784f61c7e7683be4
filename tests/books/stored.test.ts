import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { dates, openBookDesk, POSITIONS, PRICES } from './support';

test('passing a limit alerts once, and again only after the book has been back inside', async () => {
  const desk = await openBookDesk();
  const [book] = await desk.addBooks();
  await desk.workspace.call('book.set', { id: book.id, limits: { var: 2 * book.var } });
  const alertAt = async (alder: number) => {
    desk.writePositions(POSITIONS.replace('1000000', String(alder)));
    return (await desk.updateBooks())[0].alert;
  };
  expect(await alertAt(1_100_000)).toBeNull();
  expect(await desk.alerts()).toEqual([]);
  expect(await alertAt(9_000_000)).toMatch(/^macro: as of 2024-05-31 the 99% VaR is .* against a limit of/);
  expect(await desk.alerts()).toMatchObject([{ title: 'macro breached a limit', page: 'portfolio' }]);
  expect(await alertAt(9_500_000)).toBeNull();
  expect(await desk.alerts()).toMatchObject([{ body: (await desk.books())[0].breaches[0] }]);
  expect(await alertAt(1_000_000)).toBeNull();
  expect(await desk.alerts()).toEqual([]);
  expect(await alertAt(8_000_000)).not.toBeNull();
  await expect(desk.workspace.call('book.set', { id: book.id, limits: { es: -1 } })).rejects.toThrow(
    /above 0/,
  );
});

describe('a positions file that fails', () => {
  test('keeps the last good positions, says why, and values them at the new prices', async () => {
    const desk = await openBookDesk();
    const [book] = await desk.addBooks('Instrument,Value\nAlder,1000000\nBirch,-400000\nCedar,250000\n');
    const faults: [string | null, RegExp][] = [
      ['', /empty|no positions/],
      ['Instrument,Value\n', /no positions/],
      ['Instrument,Value\nAlder,1000000\nBirch,-40', /half written/],
      ['Instrument,Value\nAlder,1000000\nBir', /row 3.*cut off/],
      ['Instrument,Value\nAldr,1\nBirtch,1\n', /row 3.*"Birtch".*"Birch"/],
      [null, /no such file/],
    ];
    for (const [text, cause] of faults) {
      if (text === null) rmSync(desk.path);
      else desk.writePositions(text);
      expect(await desk.updateBooks()).toMatchObject([
        { result: 'failed', message: expect.stringMatching(cause) },
      ]);
      expect(await desk.books()).toMatchObject([
        { status: 'failed', var: book.var, positionCount: 3, outdated: false },
      ]);
    }
    const told = (await desk.alerts()).length;
    desk.deliver(400);
    await desk.updateBooks();
    expect(await desk.alerts()).toHaveLength(told);
    expect((await desk.bookLedger(book.id))[1]).toMatchObject({
      asOf: dates[400],
      warnings: ['last-good-positions'],
    });
    await desk.workspace.call('book.set', { id: book.id, limits: { var: 1e9 } });

    desk.writePositions(POSITIONS);
    expect(await desk.updateBooks()).toMatchObject([{ result: 'updated' }]);
    expect((await desk.books())[0].status).not.toBe('failed');
  });

  test('one that ends early at a line end is taken in with a warning, until it changes again', async () => {
    const desk = await openBookDesk();
    const [{ id }] = await desk.addBooks();
    const codes = async (text: string) => {
      desk.writePositions(text);
      await desk.updateBooks();
      return (await desk.detail(id)).risk.warnings.map(({ code }) => code);
    };
    const start = 'Instrument,Value,Group\nAlder,1000000,Long\n';
    expect(await codes(start)).toContain('positions-cut-short');
    expect(await codes(start)).toContain('positions-cut-short');
    expect(await codes(POSITIONS)).not.toContain('positions-cut-short');
  });
});

test('a book follows its instruments through a failed update, a refit and a removal', async () => {
  const desk = await openBookDesk();
  const { workspace, ids } = desk;
  const [book] = await desk.addBooks();
  desk.write('Birch.csv', '');
  await desk.updateBooks();
  expect((await desk.detail(book.id)).risk.warnings).toContainEqual(
    expect.objectContaining({ code: 'holding-not-updated', message: expect.stringContaining('Birch') }),
  );

  await workspace.call('instrument.refit', { id: ids.Alder, options: { variance: 'gjr', dist: 'normal' } });
  expect(await desk.books()).toMatchObject([{ outdated: true, var: book.var }]);
  await workspace.call('book.refresh', { id: book.id });
  const [refitted] = await desk.books();
  expect(refitted.outdated).toBe(false);
  // The VaR rests on the book's own P&L, whatever the models of its instruments.
  expect(refitted.var).toBe(book.var);

  const { removedId } = await workspace.call('instrument.remove', { id: ids.Cedar });
  expect(await workspace.call('book.refresh', { id: book.id })).toMatchObject({
    result: 'failed',
    message: expect.stringMatching(/row 4.*Cedar/),
  });
  expect(await desk.books()).toMatchObject([{ status: 'failed', var: refitted.var, outdated: false }]);
  await workspace.call('removed.restore', { ids: [removedId ?? 0] });
  expect(await desk.books()).toMatchObject([{ outdated: true }]);
  expect(await workspace.call('book.refresh', { id: book.id })).toMatchObject({ result: 'updated' });
});

test('a file of several books adds all or none, names a new one, and removal can be undone', async () => {
  const desk = await openBookDesk();
  const two = 'Book,Instrument,Value\nMacro,Alder,100\nPairs,Birch,200\n';
  await expect(desk.addBooks(`${two}Pairs,Oak,1\n`)).rejects.toThrow(/row 4.*"Oak"/);
  expect(await desk.books()).toEqual([]);
  const [macro] = await desk.addBooks(two);

  const three = `${two}Value,Cedar,300\n`;
  desk.writePositions(three);
  desk.deliver(400);
  await desk.updateBooks();
  const notes = async () =>
    (await desk.detail(macro.id)).risk.warnings.filter(({ code }) => code === 'unfollowed-books');
  expect(await notes()).toMatchObject([{ message: expect.stringContaining('"Value"') }]);
  await desk.addBooks(three);
  expect((await desk.books()).map(({ name, gross }) => [name, gross])).toEqual([
    ['Macro', 100],
    ['Pairs', 200],
    ['Value', 300],
  ]);
  expect(await notes()).toEqual([]);

  const ledger = await desk.bookLedger(macro.id);
  const { removedId } = await desk.workspace.call('book.remove', { id: macro.id });
  expect(await desk.books()).toHaveLength(2);
  await desk.workspace.call('removed.restore', { ids: [removedId ?? 0] });
  expect(await desk.bookLedger(macro.id)).toEqual(ledger);
  expect(ledger).toHaveLength(2);
});

test('a file that is added again keeps the columns that were chosen for it', async () => {
  const { addBooks, path } = await openBookDesk();
  const text = 'Instrument,Value,Cost\nAlder,100,70\n';
  await addBooks(text, { positions: { kind: 'file', path, options: { columns: { value: 'Cost' } } } });
  expect(await addBooks(text)).toMatchObject([{ name: 'macro', gross: 70 }]);
});

test('positions on instruments make a first book, which answers questions about what it does not hold', async () => {
  const desk = await openBookDesk();
  const { workspace, ids } = desk;
  expect(await workspace.call('book.heldPositions', null)).toBeNull();
  await workspace.call('instrument.rename', { id: ids.Alder, name: 'Alder, "A" shares' });
  await workspace.call('instrument.setPosition', {
    id: ids.Alder,
    position: { value: 500.5, side: 'short', currency: 'EUR' },
  });
  const text = (await workspace.call('book.heldPositions', null)) ?? '';
  const [book] = await workspace.call('book.add', { positions: { kind: 'typed', text, options: {} } });
  expect(book).toMatchObject({ name: 'My book', currency: 'EUR', net: -500.5, path: null });

  const { id } = book;
  const doubled = await workspace.call('book.trade', {
    id,
    trades: [{ instrument: 'alder, "a" shares', value: -500.5 }],
  });
  expect(doubled.headline.var).toBeCloseTo(2 * book.var, 6);
  const widened = await workspace.call('book.trade', { id, trades: [{ instrument: 'Birch', value: 1e5 }] });
  expect(widened.headline.var).toBeGreaterThan(10 * book.var);

  await workspace.call('book.set', {
    id,
    scenarios: [
      { kind: 'period', from: dates[10], to: dates[20] },
      { kind: 'shock', shocks: [{ instrument: 'Oak', move: -5 }], others: 'still' },
    ],
  });
  expect((await desk.detail(id)).ownScenarios).toMatchObject([
    { scenario: { profit: expect.closeTo(-500.5 * (PRICES.Alder[20] / PRICES.Alder[10] - 1), 6) } },
    { reason: expect.stringContaining('"Oak"') },
  ]);
});

test('the example is marked as simulated, adds no instrument, and claims no real crisis', async () => {
  const { workspace, books, detail } = await openBookDesk();
  const { id } = await workspace.call('book.addExample', null);
  await workspace.call('book.addExample', null);
  expect(await books()).toMatchObject([{ name: 'Simulated book', simulated: true, status: 'fresh' }]);
  expect(await workspace.call('instrument.list', null)).toHaveLength(3);
  const { risk } = await detail(id);
  expect(risk.scenarios).toEqual([]);
  expect(risk.change).not.toBeNull();
  await expect(workspace.call('book.set', { id, name: 'Real' })).rejects.toThrow(/keeps its name/);
});
