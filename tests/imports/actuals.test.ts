import { expect, test } from 'vitest';
import { readActuals } from '../../src/imports/actuals';

const read = (...navs: (number | '')[]) => {
  const rows = navs.map((nav, at) => `2024-06-${17 + at},-1000,${nav}`);
  return readActuals(Buffer.from(['Date,P&L,NAV', ...rows].join('\n')), 'pnl.csv', ['Macro']);
};

test('a NAV that is cut short or in another unit is refused by its row', async () => {
  await expect(read(20_000_000, 19_990_000, 1_998_000)).rejects.toThrow(
    'pnl.csv, row 4: the NAV is 1998000, and was 19990000 on 2024-06-18.',
  );
  await expect(read(20_000, '', 19_990_000, 19_980)).rejects.toThrow('row 4: the NAV is 19990000');
});

test('a NAV may halve, and may leap where the next one confirms it', async () => {
  expect((await read(2e7, 1e7)).map(({ nav }) => nav)).toEqual([2e7, 1e7]);
  expect((await read(1e6, 5e7, 5.1e7)).map(({ nav }) => nav)).toEqual([1e6, 5e7, 5.1e7]);
});
