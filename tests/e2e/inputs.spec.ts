import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { barFiles } from '../engine/support/worlds';
import { expect, test } from './support/fixture';
import { editModel, goTo, panel, selectInstrument, settled } from './support/window';

test('dropped bars and implied volatility are used unasked, compared with the closes, and switched off', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const { bars, quoted } = barFiles(900, 1);
  const drop = async (name: string, content: string) => {
    writeFileSync(join(folder, name), content);
    await app.dropFiles(join(folder, name));
    await page.getByRole('dialog').getByRole('button', { name: /^Add/ }).click();
  };

  await drop('bars.csv', bars);
  await expect(page.getByText('It uses the daily range as well as the closes.')).toBeVisible();
  // One price file calls for no book.
  await expect(page.locator('body')).not.toContainText(/\bbooks?\b/i);
  await goTo(page, 'Models');
  const performance = panel(page, 'Out-of-sample performance');
  await expect(performance.getByRole('row', { name: /with the daily range/ })).toContainText('In use', {
    timeout: 60_000,
  });
  await expect(performance.getByRole('row', { name: /closes only/ })).toBeVisible();
  await goTo(page, 'Forecast');
  await editModel(page, (dialog) => dialog.getByLabel('Closes only').check());
  await expect(page.getByText('It uses the closes alone.')).toBeVisible();

  await drop('quoted.csv', quoted);
  await selectInstrument(page, 'ACME');
  await goTo(page, 'Forecast');
  await expect(page.getByText('It uses implied volatility as well as the closes.')).toBeVisible();
  await settled(page);
  await editModel(page, async (dialog) => {
    await expect(dialog.getByLabel('Implied volatility, annual')).toHaveValue('ACME IV');
    await dialog.getByLabel('Implied volatility, annual').selectOption({ label: 'None' });
  });
  await expect(page.getByText('It uses the closes alone.')).toBeVisible();
});
