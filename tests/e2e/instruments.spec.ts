import { mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/fixture';
import { addFile, priceLines, writePrices } from './support/prices';
import { button, goTo, headline, selectInstrument } from './support/window';

test('a name or a currency that looks like markup stays text on every page', async ({ app, folder }) => {
  const { page } = app;
  const name = '<img src=x id=planted><script>alert(1)</script> {{1+1}} =1+1';
  const { id } = await addFile(app, writePrices(folder, 'acme.csv'), { name: 'Acme' });
  await app.request('instrument.setPosition', {
    id,
    position: { value: 1e6, side: 'long', currency: '<b>x</b>' },
  });
  await selectInstrument(page, 'Acme');
  await button(page, 'Rename…').click();
  await page.keyboard.type(name);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(name);
  await button(page, 'Update all').click();

  for (const title of ['Overview', 'Forecast', 'Posterior', 'Models', 'Updates', 'Risk']) {
    await goTo(page, title);
    await expect(page.getByRole('main')).toContainText(name);
    await expect(page.locator('#planted, #app script')).toHaveCount(0);
  }
  await expect(page.getByRole('row', { name: '1 day 99%' })).toContainText(/\d <b>x<\/b>/);
});

test('the book is searched, sorted and opened by keyboard, and removing asks first', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const title = page.getByRole('heading', { level: 1 });
  const calm = priceLines({ parameters: { omega: 0.002, alpha: 0.05, beta: 0.9 } });
  await addFile(app, writePrices(folder, 'a.csv'), { name: 'Acme' });
  await addFile(app, writePrices(folder, 'b.csv', calm), { name: 'Société Calme' });
  await expect(page.getByRole('option')).toHaveCount(3);

  await app.clickMenu('search');
  await expect(page.getByRole('combobox', { name: 'Find by name' })).toBeFocused();
  await page.keyboard.type('societe');
  await page.keyboard.press('Enter');
  await expect(title).toHaveText('Société Calme');
  await page.keyboard.press('ArrowUp');
  await expect(title).toHaveText('S&P 500');

  await page.getByText('half-life', { exact: true }).focus();
  await expect(page.getByRole('tooltip')).toContainText('half of the gap');

  await app.clickMenu('overview');
  await button(page, 'Next day').press('Enter');
  await expect(page.locator('tbody td.name')).toContainText(['S&P 500', 'Acme', 'Société Calme']);
  await page.getByRole('grid').press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(title).toHaveText('Acme');

  await button(page, 'Remove…').press('Enter');
  await expect(button(page, 'Cancel')).toBeFocused();
  await page.keyboard.press('Enter');
  await expect(button(page, 'Remove…')).toBeFocused();
  expect(await app.request('instrument.list')).toHaveLength(3);

  for (const left of [2, 1, 0]) {
    await button(page, 'Remove…').click();
    await button(page, 'Remove').click();
    await expect(page.getByRole('option')).toHaveCount(left);
  }
  await button(page, 'Add the S&P 500 sample').click();
  await expect(headline(page)).toBeVisible();
});

test('a lost file is relinked, in a window that reads and writes German numbers', async ({
  launch,
  folder,
}) => {
  const app = await launch({ env: { LANGUAGE: 'de_DE', LC_ALL: 'de_DE.UTF-8' } });
  const { page } = app;
  const lines = priceLines();
  const path = writePrices(folder, 'acme.csv', lines.slice(0, -1));
  const { id, volatility } = await addFile(app, path, { name: 'Acme' });
  await selectInstrument(page, 'Acme');
  rmSync(path);
  await button(page, 'Update all').click();
  await expect(page.getByRole('alert')).toContainText('last good figures');
  await expect(headline(page)).toContainText(`${volatility.mean.toFixed(2).replace('.', ',')} % daily`);

  const relinkTo = async (file: string) => {
    await app.answerOpenDialog(file);
    await button(page, 'Choose file…').click();
    await expect(page.getByRole('dialog')).toContainText(file);
    await button(page, 'Link').click();
  };
  await button(page, 'Link another file…').click();
  await relinkTo(writePrices(folder, 'wrong.csv', priceLines({ seed: 9 })));
  await expect(page.getByLabel('Replace the stored prices')).not.toBeChecked();
  await relinkTo(writePrices(folder, 'moved.csv', lines));
  await expect(page.getByRole('alert')).toBeHidden();
  const lastDate = lines.at(-1)?.slice(0, 10).split('-').reverse().join('.');
  await expect(page.getByText(`Prices to ${lastDate} · moved.csv`)).toBeVisible();

  await goTo(page, 'Risk');
  const value = page.getByLabel('Position value');
  await value.fill('1.5');
  await expect(value).toHaveAttribute('aria-invalid', 'true');
  await value.fill('1.250.000,5');
  await value.press('Enter');
  await expect
    .poll(async () => (await app.request('instrument.detail', { id })).row.position?.value)
    .toBe(1_250_000.5);
});

test('a schedule and an alert are stored as entered, and Export writes the chosen instrument', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const { id } = await addFile(app, writePrices(folder, 'acme.csv'), { name: 'Acme' });
  await selectInstrument(page, 'Acme');
  await button(page, 'Alert…').click();
  await page.keyboard.type('32.5');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Alert at 32.5% annualised')).toBeVisible();
  expect((await app.request('instrument.detail', { id })).row.alertThreshold).toBe(32.5);

  await goTo(page, 'Updates');
  await page.getByRole('combobox', { name: 'Run' }).selectOption('daily');
  await page.getByLabel('Local time').fill('06:15');
  for (const day of ['Mon', 'Tue', 'Thu', 'Fri']) await page.getByLabel(day, { exact: true }).uncheck();
  await expect
    .poll(async () => (await app.request('settings.get')).schedule.timing)
    .toEqual({ kind: 'daily', time: '06:15', days: [3] });
  await expect(page.getByText(/^Next run .*6:15\sAM/)).toBeVisible();

  const path = join(folder, 'report.csv');
  await app.answerSaveDialog(path);
  await selectInstrument(page, 'Acme');
  await app.clickMenu('export');
  await page.getByRole('radio', { name: /^CSV/ }).check();
  await page.getByRole('dialog').getByRole('button', { name: 'Export…' }).click();
  await expect(page.getByText(`Saved ${path}`)).toBeVisible();
  expect(readFileSync(path, 'utf8')).toContain('Acme');
  expect(readFileSync(path, 'utf8')).not.toContain('S&P');
});

test('a yield is in basis points with a DV01, moves to auto, and follows its folder', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const [before, after] = ['old', 'new'].map((name) => join(folder, name));
  mkdirSync(before);
  const lines = priceLines({ days: 400 }).map((line) =>
    line.replace(/[\d.]+$/, (price) => (5 * Math.log(Number(price) / 100)).toFixed(3)),
  );
  const path = writePrices(before, 'bond.csv', lines);
  const { id } = await addFile(
    app,
    path,
    { name: 'Bond', options: { variance: 'garch', dist: 't' } },
    { values: 'level', levelUnit: 'percent' },
  );
  await selectInstrument(page, 'Bond');

  await button(page, 'Move to auto…').click();
  await button(page, 'Move').click();
  await expect(page.getByText('Why this model')).toBeVisible();
  const { row } = await app.request('instrument.detail', { id });
  expect(row.model.variance).toBe('auto');
  await expect(headline(page)).toContainText(`${(100 * row.volatility.mean).toPrecision(3)} bp daily`);

  await goTo(page, 'Risk');
  await page.getByRole('textbox', { name: 'DV01' }).fill('1,000');
  await page.keyboard.press('Enter');
  const oneDay = page.getByRole('row', { name: '1 day 99%' });
  await expect(page.getByText('The move against you on a rise, in basis points')).toBeVisible();
  await expect(oneDay).toContainText('$');
  const [, basisPoints, , money] = await oneDay.getByRole('cell').allInnerTexts();
  expect(Number(money.replace(/\D/g, '')) / 1000 / parseFloat(basisPoints)).toBeCloseTo(1, 2);

  renameSync(before, after);
  await button(page, 'Update all').click();
  await button(page, 'Its folder has moved…').click();
  await app.answerOpenDialog(after);
  await button(page, 'Choose where it is now…').click();
  await button(page, 'Follow and update').click();
  await expect(page.getByText('last good figures')).toBeHidden();
  expect((await app.request('instrument.detail', { id })).row.source).toMatchObject({
    path: join(after, 'bond.csv'),
  });
});
