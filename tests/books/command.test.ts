import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { CLI, expectRefusal, json, volcast } from '../cli/volcast';
import { CRASH, HELD, openFund, pnlOf, START, table } from './fund';
import { dates, openBookDesk } from './support';

test('a book is added, updated, shown, changed and removed from the command line', async () => {
  const desk = await openBookDesk();
  const at = ['--workspace', desk.directory];
  const file = desk.writePositions('What;Cost;Now\nAlder;1;1.000,50\nBirch;2;-400,25\n');
  await expectRefusal(['book', 'add', file, ...at], /no column that gives the size/);
  const added = await json(
    'book',
    'add',
    file,
    '--column',
    'value=Now',
    '--name',
    'Macro',
    '--currency',
    'eur',
    '--limit',
    '1',
    ...at,
  );
  expect(added).toMatchObject([
    { name: 'Macro', currency: 'EUR', net: 600.25, limits: { var: 1, es: null } },
  ]);

  desk.deliver(400);
  desk.writePositions('');
  const update = await volcast('update', ...at);
  expect(update.status).toBe(1);
  expect(update.stderr).toMatch(/Macro.*last good positions/s);
  const shown = await volcast('book', 'show', 'macro', ...at);
  for (const part of [
    `Macro, as of ${dates[400]}`,
    'Ledger, 2 days',
    'The last update failed',
    'Limits breached',
  ])
    expect(shown.stdout).toContain(part);

  desk.write('other.csv', 'Instrument,Value\nCedar,70\n');
  const changed = await json(
    'book',
    'set',
    'Macro',
    '--file',
    join(desk.folder, 'other.csv'),
    '--limit',
    'none',
    ...at,
  );
  expect(changed).toMatchObject({ gross: 70, currency: 'EUR', limits: { var: null } });
  await expectRefusal(['book', 'remove', 'Micro', ...at], /no book "Micro". It holds "Macro"/);
  await json('book', 'remove', 'Macro', ...at);
  expect(await desk.books()).toEqual([]);
});

test('a firm is made, signed, explained and shown as of a past day, and a breach comes first in an update', async () => {
  const { directory, addBook, linkBook, deliver, write } = await openFund();
  const at = ['--workspace', directory];
  await addBook(undefined, { name: 'US equity' });
  write('Macro.csv', 'Instrument,Value\nAlder,1000\n');
  await linkBook('Macro.csv');
  const actual = write('actual.csv', `Date,P&L\n${dates[START + 1]},-12.5\n`);
  await json(
    'book',
    'add',
    '--of',
    'us equity,Macro',
    '--name',
    'Firm',
    '--limit',
    '1',
    '--actual',
    actual,
    ...at,
  );
  deliver(CRASH);
  expect((await volcast('update', ...at)).stdout).toMatch(/^Limits breached\n {2}- Firm: /);

  const past = ['--as-of', dates[START + 1], ...at];
  await json('book', 'sign', 'Firm', '--by', 'Signer', '--comment', 'Seen', ...past);
  await json('book', 'explain', 'Firm', 'The dollar fell.', ...at);
  expect(await json('book', 'show', 'Firm', ...past)).toMatchObject({
    asOf: dates[START + 1],
    signOff: { by: 'Signer', comment: 'Seen' },
    revisions: [{ cause: expect.stringContaining('Calculated later') }],
    pnl: { positions: { length: 4 } },
    ledger: [{}, { actual: -12.5 }],
  });
  expect((await volcast('book', 'show', 'Firm', ...at)).stdout).toMatch(
    /1 exception in 2.*The dollar fell.*Not signed/s,
  );
  await expectRefusal(['book', 'show', 'Firm', '--as-of', '2020-01-02', ...at], /no run of 2020-01-02/);

  await volcast('report', '--out', join(directory, '../report.csv'), ...at);
  expect((await volcast('runs', ...at)).stdout).toMatch(/^Report, .*report\.csv.*The book Firm updated/s);
  const removal = await volcast('remove', 'Birch', ...at);
  expect(removal.stderr).toContain('The book US equity cannot be calculated without Birch.');
});

test('the built library keeps a record as the command line does', async () => {
  const { directory, hold, deliver } = await openFund();
  const { openWorkspace, recordedBacktest } = await import(pathToFileURL(join(CLI, '../index.js')).href);
  const workspace = await openWorkspace(directory);
  await workspace.addBook(hold(table(HELD)), { name: 'Macro', currency: 'EUR' });
  deliver(CRASH);
  await workspace.update();
  await workspace.sign('macro', { by: 'Signer' });
  const { run, ledger } = await workspace.showBook('Macro', { asOf: dates[CRASH] });
  await expect(workspace.showBook('Micro')).rejects.toThrow(/no book "Micro"/);
  workspace.close();
  expect(run).toMatchObject({
    signOff: { by: 'Signer' },
    pnl: { profit: expect.closeTo(pnlOf(HELD, CRASH), 4) },
  });
  expect(recordedBacktest(ledger)).toMatchObject({ days: 2, exceptions: 1 });
});
