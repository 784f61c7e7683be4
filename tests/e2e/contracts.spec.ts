import { writeDeskFiles } from '../contracts/desk-files';
import { accessibilityFaults } from './support/axe';
import { expect, test } from './support/fixture';
import { button, goToTab, panel, settled } from './support/window';

test('a book of contracts goes from its files to greeks, a shock to volatility and a what-if', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const files = writeDeskFiles(folder, new Date(Date.now() - 86_400_000).toISOString().slice(0, 10));
  await settled(page);
  // The statement comes first, and asks for its prices.
  await app.dropFiles(files.positions);
  await app.answerOpenDialog(files.prices, files.curve);
  await page.getByRole('dialog').getByRole('button', { name: 'Import prices…' }).click();
  await button(page, 'Add 8 series and 1 book').click();
  await expect(panel(page, 'Positions')).toContainText(/QLMT 18 Jun \d+ 90 put/, { timeout: 30_000 });

  await goToTab(page, 'Contracts');
  await expect(panel(page, 'Options').getByRole('row', { name: /110 call/ })).toContainText('18.0%');
  await expect(panel(page, 'DV01 by tenor')).toContainText('30Y');
  await settled(page);
  expect(await accessibilityFaults(page)).toEqual([]);
  const grid = panel(page, 'P&L over price and volatility');
  const tenPoints = await grid.getByRole('row', { name: /^0%/ }).getByRole('cell').nth(3).innerText();

  await goToTab(page, 'Stress tests');
  await page.getByLabel('Instrument', { exact: true }).fill('All implied volatilities');
  await page.getByLabel('Move, points').fill('10');
  await expect(panel(page, 'New stress test')).toContainText('All implied volatilities +10 points');
  await expect(panel(page, 'New stress test')).toContainText(tenPoints.slice(0, -1));

  await goToTab(page, 'What-if');
  await page
    .getByLabel('Instrument', { exact: true })
    .fill(`QLMT 17DEC${new Date().getFullYear() + 1} 100 P`);
  await page.getByLabel('Quantity').fill('100');
  await expect(panel(page, 'What-if').getByRole('row', { name: /^99% VaR \$/ })).toContainText(/−\d+\.\d%/);
  await expect(panel(page, 'What-if').getByRole('row', { name: /^Vega/ })).toContainText(/\+\$\d/);
});
