import { expect, test } from 'vitest';
import { tableText } from '../../src/cli/text/table';
import { pageTable } from '../../src/reports/html/table';
import { sheetRows } from '../../src/reports/sheets/table';
import type { Table } from '../../src/tables/table';
import { volcast } from '../cli/volcast';
import { openDesk } from '../workspace/desk';
import { csv, garchPrices } from '../workspace/prices';
import { openReportDesk, textOf } from './support';

test('one declaration gives the terminal, the page and the sheet their own forms of a table', () => {
  const table: Table<{ name: string; pnl: number; move: number }> = {
    rows: [{ name: '<b>', pnl: -1234.5678, move: 0.145 }],
    scale: { currency: 'EUR', var: 5000, daysPerYear: 52, levelUnit: 'percent' },
    columns: [
      { label: 'Name', unit: 'text', value: ({ name }) => name },
      { label: 'P&L', unit: 'pnl', value: ({ pnl }) => pnl },
      { label: 'Volatility', unit: 'volatility', value: ({ move }) => move, only: ['page', 'sheet'] },
      { label: 'Empty', unit: 'money', value: () => null, optional: true },
    ],
  };
  expect(tableText(table)).toBe('  Name     P&L\n  <b>   -1,235');
  expect(pageTable(table).source).toMatch(/&lt;b&gt;.*−€1,235.*14\.5\u00a0bp/);
  expect(sheetRows(table)).toMatchObject([
    {
      Name: '<b>',
      'P&L': { value: -1234.5678 },
      'Volatility (weekly bp)': { value: expect.closeTo(14.5, 9) },
    },
  ]);
});

test('a monthly book speaks of months in the terminal, the report and the workbook', async () => {
  const desk = openReportDesk(openDesk());
  const months = Array.from({ length: 240 }, (_, month) =>
    new Date(Date.UTC(2000, month + 1, 0)).toJSON().slice(0, 10),
  );
  for (const [seed, name] of ['Alder', 'Birch'].entries()) {
    desk.write(`${name}.csv`, csv(months, { Close: garchPrices(240, seed + 1) }));
    await desk.add(`${name}.csv`, name);
  }
  const positions = { kind: 'typed', text: 'Alder 1000000\nBirch 500000', options: {} } as const;
  const [{ id, name }] = await desk.workspace.call('book.add', { positions });
  const { html, sheet } = await desk.reports({ bookIds: [id] });
  const { stdout } = await volcast('book', 'show', name, '--workspace', desk.directory);
  const inDays = /(1|one|\d\d)[- ]days?\b|next day|each day|worst day/i;
  for (const text of [textOf(html), stdout, Object.keys(sheet('Books')[0]).join()]) {
    expect(text).toMatch(/1[- ]month/);
    expect(text.match(new RegExp(`.{0,40}(${inDays.source}).{0,40}`, 'gi'))).toBeNull();
  }
});
