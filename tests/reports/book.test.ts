import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CFB } from '@e965/xlsx';
import { expect, test } from 'vitest';
import { openBookDesk } from '../books/support';
import { json, volcast } from '../cli/in-process';
import { openReportDesk, TAG, textOf } from './support';

const sum = (values) => values.reduce((total, value) => total + value, 0);
const euros = (value) => `€${Math.round(value).toLocaleString('en-GB')}`;

test("every format gives the book's own figures, and its first page says that the limit is breached", async () => {
  const desk = openReportDesk(await openBookDesk());
  const table = 'Instrument,Value,Group\nAlder,1000000,Trees\nBirch,-400000,Trees\nCedar,250000,Hedges\n';
  const [{ id }] = await desk.addBooks(table, { currency: 'EUR', limits: { var: 10_000, es: null } });
  desk.deliver(400);
  await desk.updateBooks();
  const { risk } = await desk.workspace.call('book.detail', { id });
  const backtest = await desk.workspace.call('book.backtest', { id, start: null });
  const { html, book, sheet, rows } = await desk.reports({ bookIds: [id] });

  const front = textOf(html.slice(0, html.indexOf('Value-at-risk and expected shortfall')));
  for (const expected of [
    `The book breaches its 99% VaR limit by ${euros(risk.headline.var - 10_000)}.`,
    euros(risk.headline.es),
    `Limit used ${Math.round(risk.headline.var / 100)}%`,
    `from ${euros(risk.change.previous.var)}`,
    `Alder ${euros(risk.positions.find(({ instrument }) => instrument === 'Alder').contribution.var)}`,
    `${Math.round((100 * risk.groups.find(({ group }) => group === 'Trees').contribution.var) / risk.headline.var)}%`,
    backtest.verdict.slice(4),
  ])
    expect(front).toContain(expected);
  expect(textOf(html)).toMatch(
    new RegExp(`VaR history .* ${euros(risk.headline.var)} .* ${euros(risk.change.previous.var)} `),
  );
  expect(textOf(html)).not.toMatch(/NaN|Infinity|undefined/);

  expect(sheet('Books')).toMatchObject([
    { Book: 'macro', '1-day 99% VaR': risk.headline.var, Gross: 1_650_000 },
  ]);
  expect(sum(sheet('Positions').map((row) => row['Component VaR']))).toBeCloseTo(risk.headline.var, 4);
  expect([sheet('Correlations').length, sheet('Book ledger').length]).toEqual([3, 2]);
  expect(book.SheetNames).not.toContain('Summary');
  const total = (name: string, heading: string) => sum(sheet(name).map((row) => row[heading]));
  expect(total('Hypothetical P&L', 'P&L')).toBeCloseTo(risk.change.profit, 4);
  expect(total('Change in VaR', 'Market moves')).toBeCloseTo(risk.headline.var - risk.change.previous.var, 4);
  expect(sheet('Books')).toMatchObject([{ 'Change from trades': 0 }]);
  expect(textOf(html)).toMatch(
    /Appendix.*Hypothetical P&(amp;)?L since.*Birch.*Change in the VaR since.*Birch/,
  );

  const [whole, ...parts] = rows;
  expect(whole).toMatchObject({
    kind: 'book',
    name: 'macro',
    var_1d_99_money: risk.headline.var,
    var_limit: 10_000,
  });
  expect(parts.map(({ name, net }) => [name, net])).toContainEqual(['macro / Birch', -400_000]);
  expect(sum(parts.map((row) => row.contribution_es))).toBeCloseTo(risk.headline.es, 4);
});

test("the names of books, groups and holdings stay text, and report takes a book's name", async () => {
  const desk = openReportDesk(await openBookDesk());
  await desk.workspace.call('instrument.rename', { id: desk.ids.Alder, name: TAG });
  const quoted = `"${TAG.replaceAll('"', '""')}"`;
  const books = await desk.addBooks(
    `Book,Instrument,Value,Group\n=1+1,${quoted},1000,@a\n=1+1,Birch,500,${quoted}\n${quoted},Cedar,10,\n`,
  );
  const { html, xlsx, sheet, rows } = await desk.reports({ bookIds: books.map(({ id }) => id) });

  expect(html).not.toMatch(/<img|<script/);
  expect(textOf(html)).toMatch(/ Books .*=1\+1/);
  expect(sheet('Positions').map((row) => row.Group)).toEqual(expect.arrayContaining(['@a', TAG]));
  const { FileIndex } = CFB.read(xlsx, { type: 'buffer' });
  expect(FileIndex.filter(({ content }) => /<f[ >]/.test(Buffer.from(content ?? []).toString()))).toEqual([]);
  expect(
    rows.flatMap(Object.values).filter((cell) => typeof cell === 'string' && /^[=@+-]/.test(cell)),
  ).toEqual([]);

  const at = ['--workspace', desk.directory];
  const out = join(desk.folder, 'out.csv');
  expect(await json('report', '=1+1', 'birch', '--out', out, ...at)).toMatchObject({
    books: ['=1+1'],
    instruments: ['Birch'],
  });
  const positions = readFileSync(desk.path);
  expect(await volcast('report', '--out', desk.path, ...at)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('holds the positions of'),
  });
  expect(readFileSync(desk.path)).toEqual(positions);
});
