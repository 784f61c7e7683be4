import { rmSync } from 'node:fs';
import { expect, test } from './support/fixture';
import { addFile, priceLines, writePrices } from './support/prices';
import { button, goTo, goToTab, panel, selectBook, selectInstrument, settled } from './support/window';

test('a book is found and exported like an instrument, and its stress tests are edited and brought back', async ({
  app,
}) => {
  const { page } = app;
  const title = page.getByRole('heading', { level: 1 });
  await button(page, /^Open the example book/).click();
  await expect(title).toHaveText('Simulated book');
  await selectInstrument(page, 'S&P 500');
  await expect(page.getByRole('tab')).toHaveText(['Forecast', 'Posterior', 'Models', 'Risk', 'History']);
  await app.clickMenu('search');
  await expect(page.getByRole('combobox', { name: 'Find by name' })).toBeFocused();
  await page.keyboard.type('simul');
  await page.keyboard.press('Enter');
  await expect(title).toHaveText('Simulated book');

  await button(page, 'Export…').click();
  await expect(page.getByRole('radio', { name: /^Simulated book/ })).toBeChecked();
  await button(page, 'Cancel').click();

  await goToTab(page, 'Stress tests');
  const kept = panel(page, 'Your stress tests');
  await page.getByLabel('Instrument', { exact: true }).fill('10-year yield');
  await page.getByLabel('Move, basis points').fill('0.5%');
  await button(page, 'Keep with the book').click();
  await kept.getByText('10-year yield +50 bp').click();
  await button(page, 'Edit').click();
  await expect(page.getByLabel('Move, basis points')).toHaveValue('50');
  await page.getByLabel('Move, basis points').fill('75');
  await expect(panel(page, 'Edit a stress test')).toContainText('+75 bp');
  await button(page, 'Save the change').click();
  await expect(kept.locator('button[aria-expanded]')).toHaveText([/Share index/, /10-year yield \+75 bp/]);
  await settled(page);
  await button(page, 'Remove').click();
  await expect(kept.locator('button[aria-expanded]')).toHaveText([/Share index/]);
  await button(page, 'Undo').click();
  await expect(kept).toContainText('10-year yield +75 bp');

  await app.clickMenu('manual');
  await button(page, 'For a model validator').click();
  await expect(page.getByRole('dialog', { name: 'For a model validator' })).toBeVisible();
  await button(page, 'Contents').click();
  await button(page, 'Limits').click();
  await button(page, 'Close').click();

  // The smallest window at 144% zoom, with amounts of eleven digits.
  const text = 'Instrument,Value,Currency,Group\nS&P 500,900000000000,JPY,US\nCash,50000000000,JPY,Cash';
  await app.request('book.add', { name: 'Yen', positions: { kind: 'typed', text, options: {} } });
  await app.resize(1100, 700);
  await (
    await app.electron.browserWindow(page)
  ).evaluate(({ webContents }) => webContents.setZoomFactor(1.44));
  const spilling = () =>
    page
      .locator(
        '.window, main, .page, header, .title-bar, .panel > .head, .headline, .headline > *, .tile, aside',
      )
      .evaluateAll((boxes) =>
        boxes.filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => box.className),
      );
  await selectBook(page, 'Simulated book');
  await goToTab(page, 'P&L and change');
  expect(await spilling()).toEqual([]);
  await selectBook(page, 'Yen');
  for (const tab of ['Summary', 'Stress tests', 'VaR history', 'Allocate']) {
    await goToTab(page, tab);
    expect(await spilling(), tab).toEqual([]);
  }
  for (const name of ['Forecast', 'Risk', 'Overview', 'Updates']) {
    await goTo(page, name);
    expect(await spilling(), name).toEqual([]);
  }
});

test('the Overview keeps its ticks, sorts each unit apart and hides nothing new; notices, Esc and the focus behave', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const names = page.locator('tbody td.name');
  const lines = priceLines({ days: 400 });
  const path = writePrices(folder, 'Alder.csv', lines);
  await addFile(app, path);
  const yields = lines.map((line) =>
    line.replace(/[\d.]+$/, (price) => (5 * Math.log(Number(price) / 100)).toFixed(3)),
  );

  await goTo(page, 'Overview');
  await page.getByLabel('Tick Alder').check();
  await page.getByLabel('Search the Overview').fill('ald');
  await names.click();
  await goTo(page, 'Overview');
  await expect(page.getByLabel('Tick Alder')).toBeChecked();
  await addFile(app, writePrices(folder, 'Bond.csv', yields), {}, { values: 'level', levelUnit: 'percent' });
  await expect(names).toHaveCount(3);
  await expect(page.getByRole('row', { name: /Bond/ })).toContainText('on a fall');
  for (let presses = 0; presses < 2; presses++) {
    await button(page, 'Next day').click();
    await expect(names.last()).toContainText('Bond');
  }

  rmSync(path);
  await button(page, 'Update all').click();
  const messages = panel(page, 'Messages');
  await expect(messages).toContainText('Alder could not be updated');
  const [main, strip] = [await page.getByRole('main').boundingBox(), await messages.boundingBox()];
  expect(strip?.y).toBeGreaterThanOrEqual((main?.y ?? NaN) + (main?.height ?? NaN) - 1);
  writePrices(folder, 'Alder.csv', lines);
  await app.cli('update');
  await expect(messages).not.toContainText('could not be updated');

  await selectInstrument(page, 'Alder');
  await button(page, 'Edit model…').click();
  await page.getByRole('dialog').getByText('Variance model', { exact: true }).focus();
  await expect(page.getByRole('tooltip')).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page.getByRole('tooltip')).toBeHidden();
  await button(page, 'Fit').click();
  await settled(page);
  await expect(button(page, 'Edit model…')).toBeFocused();

  const weekly = priceLines({ days: 1500 }).filter((_, day) => day % 5 === 4);
  await addFile(app, writePrices(folder, 'Weekly.csv', weekly));
  await selectInstrument(page, 'Weekly');
  for (const tab of ['Forecast', 'Risk', 'History']) {
    await goToTab(page, tab);
    // With the text of every tip.
    await expect(page.getByRole('tabpanel')).toContainText('week');
    await expect(page.getByRole('tabpanel')).not.toContainText(/\b(days?|daily)\b/i);
  }
});
