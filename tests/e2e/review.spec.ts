import { accessibilityFaults } from './support/axe';
import { expect, test } from './support/fixture';
import { addFile, priceLines, writePrices } from './support/prices';
import { button, goTo, selectInstrument } from './support/window';

/** The prices of the last `from` days, up to the last `to`, times a factor. */
function spoilt(seed: number, factor: number, from: number, to = 0) {
  return priceLines({ seed }).map((line, day, { length }) => {
    const [date, price] = line.split(',');
    return day >= length - from && day < length - to ? `${date},${factor * Number(price)}` : line;
  });
}

test('findings are accepted, excluded and adjusted in one place, and each can be undone', async ({
  app,
  folder,
}) => {
  const { page } = app;
  await addFile(app, writePrices(folder, 'Split.csv', spoilt(1, 0.5, 12)));
  await addFile(app, writePrices(folder, 'Tick.csv', spoilt(2, 0.8, 4, 3)));
  const items = page.getByRole('listbox', { name: /To check|Accepted|Corrected/ }).getByRole('option');
  const show = (shelf: string) => page.getByRole('radio', { name: shelf }).check();

  await selectInstrument(page, 'Tick');
  await button(page, 'Review…').click();
  await expect(items).toHaveText([/Split.*Possible 2:1 split/, /Tick.*Jump that came back/]);
  await expect(items.last()).toHaveAttribute('aria-selected', 'true');
  await expect(page.getByRole('img', { name: 'Tick: the values around' }).locator('canvas')).toBeVisible();
  expect(await accessibilityFaults(page)).toEqual([]);

  await button(page, 'Accept as real').click();
  await expect(items).toHaveCount(1);
  await button(page, 'Undo').click();
  await expect(items).toHaveCount(2);

  await page.getByRole('listbox', { name: 'To check' }).press('End');
  await button(page, 'Exclude this day').press('Enter');
  await expect(items).toHaveCount(1);
  await button(page, 'Adjust for a split').click();
  await expect(page.getByRole('heading', { name: 'Nothing to check' })).toBeVisible();

  await show('Corrected (2)');
  await button(page, 'Undo the correction').click();
  await show('To check (1)');
  await expect(items).toHaveText([/Possible 2:1 split/]);
  await goTo(page, 'Forecast');
  await expect(button(page, 'Review…')).toHaveCount(0);
});
