import { expect, onTestFinished, test } from 'vitest';
import { loadFitted } from '../../src/workspace/instruments/load';
import { Store } from '../../src/workspace/store/store';
import { dates, openDesk, prices } from './desk';
import { csv, rounded } from './prices';

const options = { variance: 'garch', dist: 'normal' } as const;
const times = (factor: number) =>
  rounded(
    prices.map((price) => factor * price),
    4,
  );
const [High, Low, vols] = [times(1.01), times(0.99), times(0.2)];

function openStore(directory: string) {
  const store = new Store(directory);
  onTestFinished(() => store.close());
  return { store, columnsOf: (id: number) => loadFitted(store, id).history.columns };
}

test('bars are stored, and follow new days, a rolling window and a corrected high', async () => {
  const desk = openDesk();
  const write = (start: number, end: number, high = High) =>
    desk.write('acme.csv', csv(dates, { High: high, Low, Close: prices }, start, end));
  write(0, 400);
  const id = await desk.add('acme.csv', 'acme', { options });
  const { store, columnsOf } = openStore(desk.directory);
  const corrected = High.with(398, 150);
  for (const [start, end, high] of [
    [0, 401, High],
    [0, 402, High],
    [395, 403, High],
    [395, 403, corrected],
  ] as const) {
    write(start, end, high);
    await desk.update();
    expect(columnsOf(id)).toEqual({
      high: high.slice(0, end),
      low: Low.slice(0, end),
      close: prices.slice(0, end),
    });
  }
  store.write(() =>
    store.run('UPDATE history_columns SET numbers = zeroblob(length(numbers)) WHERE block = 0'),
  );
  expect(() => columnsOf(id)).toThrow('do not match their hash');
});

test('NAME IV is joined on by default, is kept by updates and relinks, and can be declined or changed', async () => {
  const desk = openDesk();
  const write = (name: string, end: number) =>
    desk.write(name, csv(dates, { SPX: prices, 'SPX IV': vols, VIX: Low }, 0, end));
  write('spx.csv', 400);
  const id = await desk.add('spx.csv', 'SPX', { options });
  const { columnsOf } = openStore(desk.directory);
  write('spx.csv', 401);
  await desk.update();
  expect(columnsOf(id)).toEqual({ implied: vols.slice(0, 401) });
  await desk.workspace.call('instrument.relink', { id, path: write('moved.csv', 402) });
  expect(columnsOf(id)).toEqual({ implied: vols.slice(0, 402) });

  expect(await desk.workspace.call('instrument.neighbours', { id })).toEqual(['SPX IV', 'VIX']);
  await desk.workspace.call('instrument.refit', { id, implied: 'vix' });
  expect(columnsOf(id)).toEqual({ implied: Low.slice(0, 402) });
  await expect(desk.workspace.call('instrument.refit', { id, implied: 'VXN' })).rejects.toMatchObject({
    code: 'no-series',
  });
  await desk.workspace.call('instrument.refit', { id, implied: null });
  await desk.workspace.call('instrument.refit', { id });
  expect(columnsOf(id)).toBeUndefined();
});

test('a history that was stored without its bars takes them up at the next refit', async () => {
  const desk = openDesk();
  const id = await desk.link('acme', 400, prices, { options });
  desk.write('acme.csv', csv(dates, { High, Low, Close: prices }, 0, 405));
  await desk.workspace.call('instrument.refit', { id });
  expect(openStore(desk.directory).columnsOf(id)?.high).toEqual(High.slice(0, 400));
});
