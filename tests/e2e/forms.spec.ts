import { expect, test } from './support/fixture';
import { addFile, priceLines, writePrices } from './support/prices';
import { button, goTo, goToTab, panel, selectInstrument } from './support/window';

test('the Risk page reads what is typed or says why not, follows what is stored, and uses the side shown', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const { id } = await addFile(app, writePrices(folder, 'Alder.csv', priceLines({ days: 600 })));
  const stored = async () =>
    (await app.request('instrument.list', null)).find((row) => row.id === id)?.position;
  await selectInstrument(page, 'Alder');
  await goTo(page, 'Risk');
  const risk = panel(page, 'Value-at-risk and expected shortfall');
  const value = page.getByLabel('Position value');

  await page.getByRole('radio', { name: 'Short' }).check();
  await expect(panel(page, 'Backtest')).toContainText('Short, one day ahead');
  await page.getByRole('radio', { name: 'Long' }).check();

  await value.fill('$2,000,000');
  await value.press('Enter');
  await expect.poll(stored).toMatchObject({ value: 2e6, side: 'long' });
  for (const [text, reason] of [
    ['22%', 'is a rate'],
    ['-500000', 'choose Short'],
  ]) {
    await value.fill(text);
    await expect(risk).toContainText(reason);
    await expect(risk.getByRole('table')).toBeHidden();
  }

  await value.fill('3m');
  await app.clickMenu('overview');
  await expect.poll(stored).toMatchObject({ value: 3e6 });

  await selectInstrument(page, 'Alder');
  await goTo(page, 'Risk');
  await app.cli('set', 'Alder', '--position', '5000000');
  await page.getByRole('radio', { name: 'Short' }).check();
  await expect.poll(stored).toMatchObject({ value: 5e6, side: 'short' });
  await expect(value).toHaveValue('5,000,000');

  // A simple return of -20% is a log return of ln(0.8).
  const after = panel(page, 'What if')
    .getByRole('row', { name: /^Volatility/ })
    .getByRole('cell')
    .nth(1);
  await page.getByLabel('Simple return, %').fill('-20%');
  await expect(panel(page, 'What if')).toContainText('After −20.00%');
  const afterSimple = await after.innerText();
  await page.getByRole('radio', { name: 'Log' }).check();
  await expect(after).not.toHaveText(afterSimple);
  await page.getByLabel('Log return, %').fill('-22.31435513');
  await expect(after).toHaveText(afterSimple);
  const printed = await app.cli('show', 'Alder', '--what-if', '-20', '--simple-return', '--json');
  expect((Math.sqrt(252) * JSON.parse(printed).whatIf.volatility.mean).toFixed(2)).toBe(
    afterSimple.replace('%', ''),
  );
});

test('half a name or an unreadable amount withdraws a book’s result', async ({ app }) => {
  const { page } = app;
  await button(page, /^Open the example book/).click();
  await goToTab(page, 'What-if');
  const trade = panel(page, 'What-if');
  await trade.getByLabel('Instrument').fill('Share index');
  await trade.getByLabel('Value, USD').fill('1m');
  await expect(trade).toContainText('Inside the limit');

  await trade.getByLabel('Value, USD').fill('lots');
  await expect(trade).toContainText('Value, USD: “lots” is not a number');
  await expect(trade.getByRole('table')).toBeHidden();

  await trade.getByLabel('Value, USD').fill('1m');
  await button(page, 'Another instrument').click();
  await trade.getByLabel('Instrument').last().fill('10-year');
  await expect(trade).toContainText('Did you mean 10-year yield?');
  await expect(trade).not.toContainText('Inside the limit');
  await page.keyboard.press('Tab');
  await expect(trade.getByLabel('Instrument').last()).toHaveValue('10-year yield');
});
