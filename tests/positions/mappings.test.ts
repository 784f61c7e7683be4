import { expect, test } from 'vitest';
import { mappingRows, readMappings } from '../../src/imports/mappings';
import type { Mapping } from '../../src/engine/portfolio/matching/types';
import { toCsv } from '../../src/reports/csv/write';
import { dates, openBookDesk, POSITIONS, PRICES } from '../books/support';
import { csv } from '../workspace/prices';
import { bytes } from './support';

const GROSS = 1_650_000;

test("a new name in the morning's file is listed, then mapped, undone, and at last given prices", async () => {
  const desk = await openBookDesk();
  const { workspace } = desk;
  const [{ id }] = await desk.addBooks();
  const refreshed = async () => {
    expect((await desk.books())[0].outdated).toBe(true);
    await workspace.call('book.refresh', { id });
    return (await desk.detail(id)).risk;
  };

  desk.deliver(400);
  desk.writePositions(`${POSITIONS}Newco,1000,Long\n`);
  expect(await desk.updateBooks()).toMatchObject([{ result: 'updated' }]);
  const { risk } = await desk.detail(id);
  expect(risk).toMatchObject({
    gross: GROSS,
    notModelled: [{ instrument: 'Newco', rows: [5], value: 1000 }],
  });
  expect(risk.notModelledShare).toBeCloseTo(1000 / (GROSS + 1000), 12);
  expect(risk.warnings.find(({ code }) => code === 'not-modelled')?.severity).toBe('note');

  const proxy = { name: 'Newco', to: 'proxy', series: 'cedar', beta: 1.2, specificRisk: 30 } as const;
  await expect(workspace.call('mapping.change', { mappings: [{ ...proxy, series: 'Oak' }] })).rejects.toThrow(
    /"Newco" cannot be mapped/,
  );
  await workspace.call('mapping.change', { mappings: [proxy] });
  expect(await refreshed()).toMatchObject({
    gross: GROSS + 1000,
    notModelled: [],
    matches: [{ by: 'mapping', target: { series: 'Cedar' } }],
  });

  expect(await workspace.call('mapping.undo', null)).toEqual({ mappings: [], canUndo: false });
  expect((await refreshed()).gross).toBe(GROSS);

  desk.write('Newco.csv', csv(dates, { Close: PRICES.Cedar }, 0, 401));
  await desk.add('Newco.csv', 'Newco');
  expect(await refreshed()).toMatchObject({ gross: GROSS + 1000, notModelled: [] });
});

test('a table is linked with its mappings or not at all, and keeps its last good positions when it can no longer be read', async () => {
  const desk = await openBookDesk();
  const text = 'Book,Ticker,Value\nA,ALD,100\nA,Odd,1\nB,Birch,200\n';
  const mappings: Mapping[] = [{ name: 'ALD', to: 'series', series: 'Alder' }];
  await expect(desk.addBooks(text, { mappings })).rejects.toThrow(/row 3: No series is named "Odd"/);
  expect((await desk.workspace.call('mapping.list', null)).mappings).toEqual([]);

  await desk.addBooks(text, { mappings, skipUnknown: true });
  expect((await desk.workspace.call('mapping.list', null)).mappings).toEqual(mappings);
  const states = async (positions: string) => {
    desk.writePositions(positions);
    await desk.updateBooks();
    return (await desk.books()).map(({ gross, status }) => [gross, status === 'failed']);
  };
  expect(await states(text.replace('Book', 'Fund').replace('200', '300'))).toEqual([
    [100, false],
    [300, false],
  ]);
  expect(await states(text.replace('Book', 'Pot'))).toEqual([
    [100, true],
    [300, true],
  ]);
});

test('exported mappings are read back', async () => {
  const mappings: Mapping[] = [
    { name: '=Acme, Inc', to: 'series', series: 'ACME.L', currency: 'GBX' },
    { name: '007', to: 'proxy', series: 'SPY', beta: -0.5, specificRisk: 12.5 },
    { name: 'Sweep', to: 'cash' },
    { name: 'Odd', to: 'not-modelled' },
  ];
  expect(await readMappings(bytes(toCsv(mappingRows(mappings))), 'mappings.csv')).toEqual(mappings);
});
