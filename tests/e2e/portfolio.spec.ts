import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { accessibilityFaults } from './support/axe';
import { expect, test } from './support/fixture';
import { addFile, priceLines, writePrices } from './support/prices';
import { button, panel, settled } from './support/window';

const headline = (page: Page) => page.getByRole('group', { name: '99% VaR, one day' });
const dollars = (value: number) => `$${Math.round(value).toLocaleString('en-US')}`;

async function expectAccessible(page: Page) {
  await settled(page);
  expect(await accessibilityFaults(page)).toEqual([]);
}

test('every part of the example book answers, by keyboard, with no fault of accessibility', async ({
  app,
  folder,
}) => {
  const { page } = app;
  await button(page, /^Open the example book/).click();
  await expect(headline(page)).toContainText('of the $600,000 limit');
  await expect(page.getByRole('main').getByText('Simulated', { exact: true })).toBeVisible();
  await expectAccessible(page);

  const nextTab = async () => {
    await page.getByRole('tab', { selected: true }).press('ArrowRight');
  };
  await nextTab();
  await expect(panel(page, 'P&L')).toContainText('Hypothetical P&L');
  await expectAccessible(page);

  await nextTab();
  const map = page.getByRole('application');
  await expect(panel(page, 'A pair over time')).toContainText('in the long run');
  for (const key of ['ArrowDown', 'Enter']) await map.press(key);
  const [first, second] = await Promise.all(
    ['One instrument', 'The other'].map((label) => page.getByLabel(label).inputValue()),
  );
  await expect(panel(page, 'Correlations for the next day').getByRole('status')).toContainText(
    `${first} with ${second}`,
  );
  await expectAccessible(page);

  await nextTab();
  await page.getByLabel('Instrument', { exact: true }).fill('10-year yield');
  await page.getByLabel('Move, basis points').fill('50');
  await page.getByLabel('The other holdings follow').uncheck();
  // A DV01 of 9,000, by 50 basis points.
  await expect(panel(page, 'New stress test')).toContainText('−$450,000');
  await button(page, 'Keep with the book').press('Enter');
  await expect(panel(page, 'Your stress tests')).toContainText('10-year yield +50 bp');
  await expectAccessible(page);

  await nextTab();
  await button(page, /^Try it/)
    .first()
    .press('Enter');
  await expect(panel(page, 'What-if').getByRole('row', { name: /^99% VaR \$/ })).toContainText(/−\d+\.\d%/);
  await expectAccessible(page);

  await nextTab();
  await button(page, 'Run backtest').press('Enter');
  await expect(panel(page, 'Replay of today’s positions')).toContainText('Pinball loss');
  await expectAccessible(page);

  await nextTab();
  const path = join(folder, 'trades.csv');
  await app.answerSaveDialog(path);
  await button(page, 'Export the trades…').press('Enter');
  await expect(page.getByText(`Saved ${path}`)).toBeVisible();
  expect(readFileSync(path, 'utf8')).toMatch(/Simulated book,Share index,USD,-6000000,/);
  await expectAccessible(page);
});

test('dropped prices and positions give a book in one click, which the app then opens on', async ({
  launch,
  folder,
}) => {
  let app = await launch();
  let { page } = app;
  const prices = ['Alder', 'Birch'].map((name, seed) =>
    writePrices(folder, `${name}.csv`, priceLines({ days: 400, seed: seed + 1 })),
  );
  const positions = join(folder, 'Macro.csv');
  writeFileSync(
    positions,
    'Ticker,Market value,Cost,Currency\nAlder,1000000,2000000,USD\nBirch,-400000,-800000,USD\n',
  );
  await settled(page);
  await app.dropFiles(...prices, positions);
  await button(page, 'Add 2 series and 1 book').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Macro');
  const [book] = await app.request('book.list', null);
  await expect(headline(page)).toContainText(dollars(book.var));

  await button(page, 'Edit book…').click();
  await page.getByRole('dialog').getByLabel('Cost').selectOption('Value');
  await page.getByLabel('Limit on the 99% VaR').fill('1000');
  await expectAccessible(page);
  await button(page, 'Save').click();
  await expect(headline(page)).toContainText(dollars(2 * book.var));
  await expect(page.getByText('Macro breached a limit')).toBeVisible();

  writeFileSync(positions, 'Ticker,Market value,Cost,Currency\nAlder,1000000,2000000,USD\nBirch,-40');
  await button(page, 'Update all').click();
  await expect(page.getByRole('tabpanel').getByRole('alert')).toContainText(/row 3.*last good positions/);
  await expect(headline(page)).toContainText(dollars(2 * book.var));

  await page.getByRole('link', { name: 'Overview' }).click();
  await app.close();
  app = await launch();
  ({ page } = app);
  await expect(headline(page)).toContainText(dollars(2 * book.var));
});

test('a book in two currencies asks for its own and for the rates’ base, and each answer is only typed', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const dialog = page.getByRole('dialog');
  await addFile(app, writePrices(folder, 'Alder.csv', priceLines({ days: 300 })));
  await addFile(app, writePrices(folder, 'Birch.csv', priceLines({ days: 300, seed: 2 })));
  const rates = priceLines({ days: 300, seed: 3 });
  await addFile(app, writePrices(folder, 'JPY.csv', rates), { name: 'JPY' });
  const positions = join(folder, 'Macro.csv');
  writeFileSync(positions, 'Instrument,Value,Currency\nAlder,1000000,USD\nBirch,50000000,JPY\n');
  await app.dropFiles(positions);

  const answer = async (field: string, text: string) => {
    await expect(dialog.getByRole('textbox', { name: field })).toBeFocused();
    await expect(dialog.getByRole('alert')).toHaveCount(1);
    await expect(dialog.locator('[aria-disabled="true"]')).toHaveCount(0);
    await page.keyboard.type(text);
    await page.keyboard.press('Enter');
  };
  await answer('Currency', 'USD');
  await answer('Rates against', 'USD');
  const yenADollar = Number(rates[299].split(',')[1]);
  await expect(panel(page, 'Positions').getByRole('row', { name: /^Birch/ })).toContainText(
    dollars(50e6 / yenADollar),
  );

  await button(page, 'Set one on the 97.5% ES').click();
  await expect(dialog.getByLabel('Limit on the 97.5% ES')).toBeFocused();
});
