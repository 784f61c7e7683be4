import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { volcast } from './support/app';
import { expect, test } from './support/fixture';
import { addFile, priceLines, writePrices } from './support/prices';
import { button, editModel, goTo, headline, panel, selectInstrument, settled } from './support/window';

const annual = (daily: number, decimals = 1) => `${(daily * Math.sqrt(252)).toFixed(decimals)}%`;

test('a dropped file, with the law and range picked in the window, shows the command line’s forecast', async ({
  app,
  folder,
}) => {
  const { page } = app;
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('S&P 500');
  await expect(page.getByText('This is the bundled sample')).toBeVisible();

  const lines = priceLines();
  const from = lines[200].slice(0, 10);
  const file = writePrices(folder, 'acme.csv', lines);
  await app.dropFiles(file);
  await page.getByRole('dialog').getByRole('button', { name: /^Add/ }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText(/acme/i);
  await editModel(page, async (dialog) => {
    await dialog.getByRole('combobox', { name: 'Variance model' }).selectOption('garch');
    await dialog.getByLabel('Distribution').selectOption('t');
    await dialog.getByLabel('From', { exact: true }).fill(from);
  });
  await expect(
    page.getByText(/GARCH\(1,1\), Student t · Fast variational Bayes · 599 returns/),
  ).toBeVisible();
  await settled(page);

  const fit = JSON.parse(await volcast('fit', file, '--dist', 't', '--from', from, '--json'));
  const { mean, q05, q95 } = fit.forecast.days[0].volatility;
  await expect(headline(page)).toContainText(`${annual(mean, 2)} annualised`);
  await expect(headline(page)).toContainText(`${mean.toFixed(2)}% daily`);
  const stretches = panel(page, 'Volatility ahead');
  await expect(stretches.getByRole('row', { name: /^Next day/ })).toContainText(
    `${annual(q05)} – ${annual(q95)}`,
  );
  const { volatility, realised } = fit.forecast.terms.find(({ horizon }) => horizon === 66);
  await expect(stretches.getByRole('row', { name: /^Next quarter/ }).getByRole('cell')).toHaveText([
    annual(volatility.mean),
    ...[realised, volatility].map((band) => `${annual(band.q05)} – ${annual(band.q95)}`),
  ]);
  const past = panel(page, 'Past forecasts and what came');
  await past.scrollIntoViewIfNeeded();
  await expect(past.locator('canvas')).toBeVisible();

  await goTo(page, 'Posterior');
  await expect(panel(page, 'Parameters').getByRole('row', { name: /beta/ })).toContainText(
    fit.parameters.beta.estimate.toPrecision(4),
  );
});

test('a running fit streams under its own name alone, and Cancel or a refusal leaves the earlier fit', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const other = await addFile(app, writePrices(folder, 'other.csv', priceLines({ seed: 2 })), {
    name: 'Other',
  });
  const acme = await addFile(app, writePrices(folder, 'acme.csv'), { name: 'Acme' });
  await selectInstrument(page, 'Acme');
  await editModel(page, async (dialog) => {
    await dialog.getByText('Advanced').click();
    await dialog.getByLabel('Distribution').selectOption('normal');
    await dialog.getByRole('combobox', { name: 'Method' }).selectOption('mcmc');
    await dialog.getByLabel('Iterations').fill('2,000,000');
  });
  await expect(page.getByText('Provisional: still fitting')).toBeVisible();
  await expect(page.getByRole('progressbar', { name: 'Sampling' })).toBeVisible();
  await expect(headline(page)).not.toContainText(annual(acme.volatility.mean, 2));

  await selectInstrument(page, 'Other');
  await expect(headline(page)).toContainText(annual(other.volatility.mean, 2));
  await expect(page.getByText('Provisional')).toBeHidden();

  await app.clickMenu('previous-instrument');
  await button(page, 'Cancel').click();
  await expect(page.getByText('Provisional')).toBeHidden();
  await expect(headline(page)).toContainText(annual(acme.volatility.mean, 2));
  expect((await app.request('instrument.detail', { id: acme.id })).row.revision).toBe(acme.revision);

  const lateStart = priceLines().at(-20)?.slice(0, 10) ?? '';
  await editModel(page, (dialog) => dialog.getByLabel('From', { exact: true }).fill(lateStart));
  await expect(page.getByRole('alert')).toContainText(/earlier one still stands.*19 returns/);
  await expect(headline(page)).toContainText(annual(acme.volatility.mean, 2));

  await button(page, 'Change the settings…').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog.getByLabel('From', { exact: true })).toHaveValue(lateStart);
  await dialog.getByLabel('From', { exact: true }).fill('');
  await dialog.getByText('Advanced').click();
  await dialog.getByRole('combobox', { name: 'Method' }).selectOption('rt');
  await dialog.getByLabel('Iterations').fill('5');
  await button(page, 'Fit').click();
  await expect(page.getByRole('option', { name: /Acme/ })).toContainText('Not converged');
  await expect(page.getByRole('main').getByText('Not converged', { exact: true })).toHaveCount(2);
  await goTo(page, 'Overview');
  await expect(page.getByRole('row', { name: /Acme/ })).toContainText('Not converged');
});

test('a chart is saved as PNG and as SVG, zoomed as on screen', async ({ app, folder }) => {
  const { page } = app;
  const save = async (format: 'PNG' | 'SVG', name: string) => {
    const path = join(folder, `${name}.${format.toLowerCase()}`);
    await app.answerSaveDialog(path);
    await button(page, `Save as ${format}`).first().click();
    await expect(page.getByText(`Saved ${path}`)).toBeVisible();
    return readFileSync(path);
  };
  expect((await save('PNG', 'year')).subarray(1, 4).toString()).toBe('PNG');
  const year = String(await save('SVG', 'year'));
  expect(year).toContain('Volatility, annualised %');
  expect(year).toContain('S&amp;P 500: Volatility forecast · Sample · Prices to Apr 17, 2020');
  expect(year).not.toContain('>2008<');

  await page.getByRole('img', { name: 'Chart: Volatility forecast' }).press('0');
  // New data is drawn into the same view.
  await page.getByRole('radio', { name: 'Daily' }).check();
  const all = String(await save('SVG', 'all'));
  expect(all).toContain('Volatility, daily %');
  expect(all).toMatch(/>200\d</);

  await page.getByRole('radio', { name: '1Y' }).click();
  expect(String(await save('SVG', 'again'))).not.toMatch(/>200\d</);
});
