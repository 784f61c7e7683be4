import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { accessibilityFaults } from './support/axe';
import { expect, test } from './support/fixture';
import { priceLines, writePrices } from './support/prices';
import { button, panel, settled } from './support/window';

const statement = (...further: string[]): string =>
  [
    'Northgate Broad Market Fund',
    '',
    'Ticker,Name,Asset Class,Market Value,Zone',
    'ALDER,Alder Corp,Equity,"600,000.00",USD',
    'BRC.B,Birch Inc Class B,Equity,"250,000.00",USD',
    'NEWCO,Newco Holdings,Equity,"100,000.00",USD',
    'SWEEP,Harbour Sweep,Equity,"45,000.00",USD',
    'ODD,Oddments Ltd,Equity,"5,000.00",USD',
    ...further,
    '',
    'This list is not advice, and may be changed at any time.',
    '',
  ].join('\n');

test("a manager's file goes through one dialog, and the next morning's through none", async ({
  app,
  folder,
}) => {
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const prices = ['ALDER', 'BRC-B'].map((name, seed) =>
    writePrices(folder, `${name}.csv`, priceLines({ days: 300, seed: seed + 1 })),
  );
  const path = join(folder, 'Fund.csv');
  writeFileSync(path, statement('Total,,,"1,000,000.00",'));
  await settled(page);
  await app.dropFiles(...prices, path);
  await button(page, 'Add 2 series and 1 book').click();

  await expect(dialog).toContainText('Does "Zone" give each position\'s currency?');
  await button(page, 'Yes, use it').click();
  await expect(dialog.getByRole('group', { name: 'What the rows are' })).toHaveText(
    /2 positions\s*3 not modelled\s*1 total\s*1 remark.*total of 1,000,000/,
  );
  await expect(dialog.getByLabel('What BRC.B stands for')).toContainText('Matched: BRC-B');
  await dialog.getByLabel('What NEWCO stands for').selectOption('A proxy');
  await dialog.getByLabel('The proxy for NEWCO').fill('ALDER');
  await dialog.getByLabel('What SWEEP stands for').selectOption('Cash');
  await expect(dialog.getByRole('group', { name: 'What the rows are' })).toHaveText(
    /3 positions\s*1 cash row\s*1 not modelled/,
  );
  await settled(page);
  expect(await accessibilityFaults(page)).toEqual([]);
  await button(page, 'Add the book').click();
  await expect(panel(page, 'Headline')).toContainText(
    'Not modelled: 1 position, 0.5% of the gross value (ODD)',
  );

  writeFileSync(path, statement('LATE,Latecomer SA,Equity,"250,000.00",USD'));
  await button(page, 'Update all').click();
  await expect(panel(page, 'Headline')).toContainText('Not modelled: 2 positions, 20.4% of the gross value');
  await expect(dialog).toHaveCount(0);

  // Edit book saves the file as it previews it, though no update has read it yet.
  writeFileSync(path, statement());
  await button(page, 'Map the names…').click();
  await dialog.getByLabel('What ODD stands for').selectOption('Cash');
  await expect(dialog).toContainText('Every name is accounted for.');
  await button(page, 'Save').click();
  await expect(panel(page, 'Headline')).not.toContainText('Not modelled');
  expect(await app.request('book.list', null)).toMatchObject([{ gross: 1_000_000 }]);

  await button(page, 'All mappings…').click();
  await app.answerSaveDialog(join(folder, 'mappings.csv'));
  await dialog.getByRole('button', { name: 'Export…' }).click();
  await expect(dialog).toContainText('Saved');
  expect(readFileSync(join(folder, 'mappings.csv'), 'utf8')).toContain('NEWCO,proxy,ALDER,,1,25');
  await button(page, 'Undo the last saved change').click();
  await expect(dialog).toContainText('2 mappings');
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await expect(panel(page, 'Not modelled')).toContainText('ODD');
});

test("a failed book's question is answered under Edit book, and a typed book cannot be saved empty", async ({
  app,
  folder,
}) => {
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const path = join(folder, 'Desk.csv');
  writeFileSync(path, 'Symbol,Value\nALDER,1000\n');
  await settled(page);
  await app.dropFiles(writePrices(folder, 'ALDER.csv', priceLines({ days: 300, seed: 1 })), path);
  await button(page, 'Add 1 series and 1 book').click();
  await expect(panel(page, 'Headline')).toBeVisible();

  writeFileSync(path, 'Symbol,Market Value Nov,Market Value Dec\nALDER,1000,3000\n');
  await button(page, 'Update all').click();
  await expect(page.getByRole('main')).toContainText('may give the positions');
  expect(await app.request('book.list', null)).toMatchObject([{ gross: 1000 }]);
  await button(page, 'Edit book…').first().click();
  await button(page, 'Market Value Dec').click();
  await expect(dialog.getByRole('group', { name: 'What the rows are' })).toContainText('1 position');
  await button(page, 'Save').click();
  await expect(dialog).toHaveCount(0);
  await expect(page.getByRole('main')).not.toContainText('may give the positions');
  expect(await app.request('book.list', null)).toMatchObject([{ gross: 3000 }]);

  await button(page, 'Edit book…').click();
  await dialog.getByText('Type or paste').click();
  await dialog.getByLabel('Positions', { exact: true }).fill('ALDER 500');
  await button(page, 'Save').click();
  await expect(dialog).toHaveCount(0);
  await button(page, 'Edit book…').click();
  await dialog.getByLabel('Positions', { exact: true }).fill('');
  await expect(dialog).toContainText('A book needs positions');
  await expect(button(page, 'Save')).toBeDisabled();
  await dialog.getByLabel('Positions', { exact: true }).fill('Cash 0');
  await button(page, 'Save').click();
  await expect(dialog).toHaveCount(0);
  expect(await app.request('book.list', null)).toMatchObject([{ gross: 0 }]);
});
