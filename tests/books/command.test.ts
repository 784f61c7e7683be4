import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectRefusal, json, volcast } from '../cli/volcast';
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
