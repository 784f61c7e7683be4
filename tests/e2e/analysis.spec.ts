import { modelLabel } from '../../src/engine/labels';
import type { FitOptions } from '../../src/engine/types';
import { volcast } from './support/app';
import { expect, test } from './support/fixture';
import { addFile, priceLines, writePrices } from './support/prices';
import { button, goTo, panel, selectInstrument, settled } from './support/window';

/** A loss in percent log return, as the share of a long position that it takes. */
const share = (loss: number) => `${(100 * (1 - Math.exp(-loss / 100))).toFixed(2)}%`;

test('candidates are ranked as on the command line, or out of sample, and one click adopts one', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const file = writePrices(folder, 'acme.csv', priceLines({ days: 720 }));
  const { id } = await addFile(app, file, { name: 'Acme', options: { variance: 'garch', dist: 'normal' } });
  await selectInstrument(page, 'Acme');
  await goTo(page, 'Models');

  const { models, record } = JSON.parse(await volcast('compare', file, '--json'));
  const labels: string[] = models.map(({ model }) => modelLabel(model));
  const candidates = panel(page, 'Candidates');
  await page.getByLabel('Show every model').check();
  const ewma = record.rows.find(({ label }) => label === 'EWMA');
  await expect(
    panel(page, 'Out-of-sample performance').getByRole('row', { name: /^EWMA/ }).getByRole('cell'),
  ).toHaveText([
    ...ewma.scores.map(({ ratio, standing }) => new RegExp(`${standing}\\s+${ratio.toFixed(2)}`, 'i')),
    '',
  ]);
  await expect(candidates.getByRole('rowheader')).toHaveText(labels);
  await expect(candidates.getByRole('status')).toContainText(`${labels[0]} wins`);
  await expect(candidates.getByRole('row', { name: 'GARCH(1,1), normal' })).toContainText('In use');

  await candidates.getByRole('button', { name: 'Adopt GJR(1,1), Student t' }).click();
  await expect(candidates.getByRole('row', { name: 'GJR(1,1), Student t' })).toContainText('In use');
  expect((await app.request('instrument.detail', { id })).row.model).toMatchObject({
    variance: 'gjr',
    dist: 't',
  });

  // Every candidate is backtested, so on a series with few days to test.
  const options = { variance: 'garch', dist: 'normal', order: [2, 1] } satisfies FitOptions;
  await addFile(app, writePrices(folder, 'young.csv', priceLines({ days: 305 })), { options });
  await selectInstrument(page, 'young');
  await page.getByLabel('Show every model').check();
  await page.getByRole('radio', { name: 'Log score' }).check();
  await settled(page);
  await expect(candidates.getByRole('status')).toContainText('has the best log score');
  const column = (await candidates.getByRole('columnheader').allInnerTexts()).findIndex((heading) =>
    heading.includes('Log score'),
  );
  const texts = await candidates.locator(`tbody tr > :nth-child(${column + 1})`).allInnerTexts();
  const scores = texts.map((text) => Number(text.replace('−', '-')));
  expect(scores.filter(Number.isFinite)).toHaveLength(labels.length + 1);
  await expect(candidates.getByRole('row', { name: 'GARCH(2,1), normal' })).toContainText('In use');
  expect(scores).toEqual(scores.toSorted((a, b) => b - a));
});

test('the Risk page gives the command line’s VaR and backtest, and follows the position', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const lines = priceLines({ days: 600 });
  const file = writePrices(folder, 'acme.csv', lines);
  await addFile(app, file, { name: 'Acme', options: { variance: 'garch', dist: 'skewt' } });
  await selectInstrument(page, 'Acme');
  await goTo(page, 'Risk');

  const { risk } = JSON.parse(await volcast('fit', file, '--json'));
  const figures = panel(page, 'Value-at-risk and expected shortfall');
  await expect(figures.locator('tbody td:nth-of-type(2)')).toHaveText(
    risk.map((figure) => share(figure.var)),
  );

  await page.getByLabel('Position value').fill('1,000,000');
  await page.keyboard.press('Enter');
  const oneDay = figures.getByRole('row', { name: '1 day 99%' });
  const loss = 1e6 * (1 - Math.exp(-risk[2].var / 100));
  await expect(oneDay).toContainText(`$${Math.round(loss).toLocaleString('en-US')}`);

  // A share of a million and the money are one figure.
  const [, , es, , esMoney] = await oneDay.getByRole('cell').allInnerTexts();
  expect(parseFloat(es)).toBeCloseTo(Number(esMoney.replace(/\D/g, '')) / 1e4, 2);

  await page.getByRole('radio', { name: 'Short' }).check();
  await expect(oneDay.getByRole('cell').nth(1)).not.toHaveText(share(risk[2].var));
  await page.getByLabel('Another confidence level').fill('99.9');
  await page.getByLabel('Another horizon').fill('20');
  await page.keyboard.press('Enter');
  await expect(figures.getByRole('row', { name: '20 days 99.9%' })).toBeVisible();
  await settled(page);
  await expect(panel(page, 'What if').getByRole('row', { name: /^Volatility/ })).toContainText(/\+\d+\.\d%/);

  const start = lines[340].slice(0, 10);
  await page.getByLabel('Start').fill(start);
  await button(page, 'Run backtest').click();
  const { levels } = JSON.parse(await volcast('backtest', file, '--short', '--start', start, '--json'));
  const backtest = panel(page, 'Backtest');
  await expect(backtest.getByRole('status').first()).toContainText(
    new RegExp(`${levels[2].exceptions} exceptions? in 260 days`),
  );
  await expect(backtest.getByRole('rowheader')).toContainText(['GARCH', 'EWMA', 'Historical']);
  await backtest.getByRole('radio', { name: '95%' }).check();
  await expect(
    backtest
      .getByRole('row', { name: /^GARCH/ })
      .getByRole('cell')
      .nth(3),
  ).toContainText(levels[0].kupiec.p.toFixed(3));

  await selectInstrument(page, 'S&P 500');
  await expect(backtest.getByRole('table')).toBeHidden();
  await expect(page.getByLabel('Position value')).toHaveValue('');
});
