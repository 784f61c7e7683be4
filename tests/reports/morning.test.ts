import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { dates, openBookDesk, PRICES } from '../books/support';
import { volcast } from '../cli/in-process';
import { csv } from '../workspace/prices';
import { openReportDesk, TAG, textOf } from './support';

const DESKS =
  'Book,Instrument,Value,Currency\nEquity,Alder,1000000,EUR\nMacro,Birch,-400000,EUR\nCredit,Cedar,250000,EUR\n';
const euros = (value: number) => `€${Math.round(value).toLocaleString('en-GB')}`;
/** Without what depends on when the report was made: its masthead, and that these prices are old by now. */
const bodyOf = (html: string) =>
  textOf(html.slice(html.indexOf('<main>'))).replace(/ Stale| The data end on .*? and update\./g, '');

test('the morning page of a firm tells the day from the record, and says the same of it after later days', async () => {
  const desk = openReportDesk(await openBookDesk());
  const { call } = desk.workspace;
  const books = await desk.addBooks(DESKS);
  const equity = books.find(({ name }) => name === 'Equity');
  const firm = await call('book.addFirm', { name: 'Firm', of: books.map(({ id }) => id) });
  await call('book.set', { id: equity.id, limits: { var: 30_000 } });
  // Alder loses a tenth on day 400, and stays there.
  const fall = (0.9 * PRICES.Alder[399]) / PRICES.Alder[400];
  const alder = PRICES.Alder.map((price, day) => (day < 400 ? price : fall * price));
  const deliver = async (day: number) => {
    desk.deliver(day);
    desk.write('Alder.csv', csv(dates, { Close: alder }, 0, day + 1));
    await desk.updateBooks();
  };
  await deliver(400);
  await call('book.explain', { id: equity.id, asOf: dates[400], text: `A profit warning ${TAG}` });
  const unsigned = bodyOf(String(await desk.report('unsigned.html', { appendix: false })));
  expect(unsigned).toContain('Not signed.');
  await call('book.sign', { id: firm.id, by: 'Head of risk', comment: 'Seen' });

  const html = String(await desk.report('today.html', { appendix: false }));
  const today = bodyOf(html);
  const { row } = await desk.detail(equity.id);
  expect(today).toContain('In breach of a limit: Equity.');
  expect(today).toMatch(
    new RegExp(`Equity ${euros(row.var)} .*? Breach .*? Exception −€(100,000|99,999|100,001) `),
  );
  expect(today).toMatch(/Backtest, Basel zone Too early 1 exception in 1 day; a zone needs 60/);
  expect(today).toMatch(/Equity : the hypothetical loss exceeded the VaR. “A profit warning/);
  expect(today).toMatch(/Signed by Head of risk .*“Seen”/);
  expect(today).not.toMatch(/Appendix|replay|Correlations for|NaN|undefined/);
  expect(html).not.toMatch(/<img|<script/);
  expect(html.split('<article')).toHaveLength(2);

  await deliver(405);
  const at = ['--workspace', desk.directory];
  const out = join(desk.folder, 'past.html');
  const past = await volcast('report', '--as-of', dates[400], '--no-appendix', '--out', out, ...at);
  expect(past.status).toBe(0);
  expect(bodyOf(readFileSync(out, 'utf8'))).toBe(today);

  const whole = bodyOf(String(await desk.report('whole.html', { bookIds: [firm.id] })));
  expect(whole).toMatch(/Not signed\..* Appendix .*Correlations for.*Exceptions in the record/);
  expect(await volcast('report', '--as-of', dates[300], '--out', out, ...at)).toMatchObject({
    stderr: expect.stringContaining(dates[300]),
  });
  expect(await volcast('report', 'Alder', '--as-of', dates[400], '--out', out, ...at)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Only a book'),
  });
});

test('the desks of one book get their own VaR, limit and exception, and a breach its age', async () => {
  const desk = openReportDesk(await openBookDesk());
  const at = ['--workspace', desk.directory];
  const [{ id }] = await desk.addBooks(
    'Instrument,Value,Currency,Group\nAlder,1000000,EUR,Equity/Banks\nBirch,-400000,EUR,Macro\n',
  );
  await volcast('book', 'set', 'macro', '--nav', '2000000', '--limit', 'Macro=1000', ...at);
  desk.deliver(401);
  const prices = PRICES.Alder.with(401, 0.9 * PRICES.Alder[400]);
  desk.write('Alder.csv', csv(dates, { Close: prices }, 0, 402));
  await desk.updateBooks();

  const { risk, fund } = await desk.detail(id);
  const standalone = fund.tree.find(({ path }) => path === 'Macro').standalone.var;
  const page = bodyOf(String(await desk.report('fund.html', { appendix: false })));
  expect(page).toMatch(
    new RegExp(
      `Macro ${euros(standalone)} [^B]* Breach ${Math.round(standalone / 10).toLocaleString('en-GB')}%`,
    ),
  );
  expect(page).toContain('in breach for 3 closes');
  const { stdout } = await volcast('book', 'show', 'macro', ...at);
  expect(stdout.match(/1 other limit breached/g)).toHaveLength(3);
  expect(page).toContain('Equity : the hypothetical loss exceeded the VaR.');
  expect(page).not.toContain('Macro : the hypothetical');
  expect(page).toContain(`The VaR is ${(risk.headline.var / 20_000).toFixed(2)}% of the NAV`);
});

test('a crowded page lists every breach before it spends room on lesser points', async () => {
  const desk = openReportDesk(await openBookDesk());
  const at = ['--workspace', desk.directory];
  const names = ['North', 'South', 'East', 'West', 'Upper', 'Lower', 'Inner', 'Outer'];
  const rows = names.map((name) => `Alder,1000000,EUR,${name}\n`);
  await desk.addBooks(`Instrument,Value,Currency,Group\n${rows.join('')}`);
  await volcast('book', 'set', 'macro', ...names.flatMap((name) => ['--limit', `${name}=1000`]), ...at);
  desk.deliver(400);
  await desk.updateBooks();

  const page = bodyOf(String(await desk.report('crowded.html', { appendix: false })));
  for (const name of names) expect(page).toContain(`the 99% VaR of ${name} is`);
  expect(page).toMatch(/: no trades, market moves [+−]€/);
  const { stdout } = await volcast('book', 'show', 'macro', ...at);
  expect(stdout).toMatch(/Trades +Market moves +Change\n +\w+ +0 /);
});

test('the day’s largest loss is that of a name, over all the groups that hold it', async () => {
  const desk = openReportDesk(await openBookDesk());
  await desk.addBooks(
    'Instrument,Value,Currency,Group\nAlder,1000000,EUR,A\nAlder,-400000,EUR,B\nBirch,1000,EUR,B\n',
  );
  desk.deliver(400);
  desk.write('Alder.csv', csv(dates, { Close: PRICES.Alder.with(400, 0.98 * PRICES.Alder[399]) }, 0, 401));
  await desk.updateBooks();
  const page = bodyOf(String(await desk.report('today.html', { appendix: false })));
  expect(page).toMatch(/The largest loss is on Alder ?, −€12,000/);
});
