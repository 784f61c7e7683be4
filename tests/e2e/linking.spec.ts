import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from './support/fixture';
import { addFile, priceLines, writePrices } from './support/prices';
import { button, goTo, selectInstrument } from './support/window';

const QUICK = ['--model', 'garch', '--dist', 'normal'];

function writeWide(path: string, columns: Record<string, string[]>) {
  const all = Object.values(columns);
  const rows = all[0].map((line, day) => [line.split(',')[0], ...all.map((each) => each[day].split(',')[1])]);
  writeFileSync(path, [['Date', ...Object.keys(columns)], ...rows, []].join('\n'));
  return path;
}
const valued = (lines: string[], day: number, value: (price: number) => number) =>
  lines.with(day, lines.at(day)?.replace(/[^,]*$/, (price) => `${value(Number(price))}`) ?? '');

test('a renamed file and a moved parent folder are followed, and a replaced history comes back', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const home = join(folder, 'old', 'prices');
  mkdirSync(home, { recursive: true });
  const [PA, PB] = [priceLines({ seed: 1 }), valued(priceLines({ seed: 2 }), 700, () => 0)];
  const path = writeWide(join(home, 'pair.csv'), { PA, PB });
  await app.cli('add', path, '--series', 'PA', '--values', 'level', '--level-unit', 'percent', ...QUICK);
  await app.cli('add', path, '--series', 'PB', '--exclude', PB[700].slice(0, 10), ...QUICK);
  await app.cli('set', 'PA', '--dv01', '500', '--alert', '900');
  const rows = async () =>
    (await app.request('instrument.list')).flatMap(
      ({ source, levelUnit, position, alertThreshold, volatility }) =>
        source.kind === 'file'
          ? { path: source.path, name: source.seriesName, levelUnit, position, alertThreshold, volatility }
          : [],
    );
  const before = await rows();
  const at = (path: string) => before.map((row) => ({ ...row, path }));
  const choose = async (file: string) => {
    await app.answerOpenDialog(file);
    await button(page, 'Choose file…').click();
    await expect(page.getByRole('dialog')).toContainText(file);
  };

  const renamed = join(home, 'renamed.csv');
  renameSync(path, renamed);
  await selectInstrument(page, 'PB');
  await button(page, 'Update all').click();
  await button(page, 'Link another file…').click();
  await choose(renamed);
  await expect(page.getByLabel('Also link the old file’s 1 other instrument')).toBeChecked();
  await button(page, 'Link').click();
  await expect.poll(rows).toEqual(at(renamed));

  await button(page, 'Relink…').click();
  await choose(writePrices(folder, 'wrong.csv', priceLines({ seed: 9 })));
  await button(page, 'Link').click();
  await page.getByLabel('Replace the stored prices').check();
  await button(page, 'Link').click();
  await expect(page.getByText('PB now has the history of wrong.csv')).toBeVisible();
  await button(page, 'Undo').click();
  await expect.poll(rows).toEqual(at(renamed));

  renameSync(join(folder, 'old'), join(folder, 'new'));
  await button(page, 'Update all').click();
  await button(page, 'Its folder has moved…').click();
  await app.answerOpenDialog(join(folder, 'new'));
  await button(page, 'Choose where it is now…').click();
  await button(page, 'Follow and update').click();
  await expect.poll(rows).toEqual(at(join(folder, 'new', 'prices', 'renamed.csv')));
});

test('a zero in an update is excluded where it is reported, and a double click decides one finding', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const lines = priceLines();
  await addFile(app, writePrices(folder, 'Zero.csv', lines.slice(0, -2)));
  for (const seed of [2, 3])
    await addFile(
      app,
      writePrices(
        folder,
        `Tick${seed}.csv`,
        valued(priceLines({ seed }), -4 * seed, (price) => 0.7 * price),
      ),
    );
  writePrices(
    folder,
    'Zero.csv',
    valued(lines, -2, () => 0),
  );
  await selectInstrument(page, 'Zero');
  await button(page, 'Update all').click();
  await expect(button(page, 'Read as a level')).toBeVisible();
  await goTo(page, 'Review');
  const items = page.getByRole('listbox', { name: /To check|Corrected/ }).getByRole('option');
  await expect(items).toHaveText([/Tick2/, /Tick3/, /Zero.*Price of zero or less/]);

  await button(page, 'Accept as real').dblclick({ delay: 150 });
  await expect(items).toHaveCount(2);
  await items.last().click();
  await button(page, 'Exclude this day').click();
  await expect(items).toHaveText([/Tick3/]);
  await expect
    .poll(async () => (await app.request('instrument.list')).at(-1))
    .toMatchObject({ status: 'fresh', lastDate: lines.at(-1)?.slice(0, 10) });
  await page.getByRole('radio', { name: 'Corrected (1)' }).check();
  await expect(page.getByText('Its row in the file cannot be used')).toBeVisible();
  await expect(button(page, 'Undo the correction')).toHaveCount(0);
});

test('Cancel says what had been added, and linked series are marked and never added in silence', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const columns = Array.from({ length: 150 }, (_, seed) => [`S${seed}X`, priceLines({ seed })]);
  await app.dropFiles(writeWide(join(folder, 'wide.csv'), Object.fromEntries(columns)));
  await button(page, 'Add 150 series').click();
  await expect
    .poll(async () => (await app.request('instrument.list')).length, { intervals: [20] })
    .toBeGreaterThan(1);
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  await expect(dialog).toContainText('of 150 series had been added');
  const added = (await app.request('instrument.list')).length - 1;
  await expect(dialog).toContainText(`Cancelled. ${added} of 150`);
  await expect(button(page, `Add ${150 - added} series`)).toBeEnabled();
  await button(page, 'Close').last().click();

  const path = writePrices(folder, 'acme.csv');
  await addFile(app, path);
  await app.dropFiles(path);
  await expect(dialog).toContainText('Already linked');
  await expect(button(page, 'Add 0 series')).toBeDisabled();
  await dialog.getByRole('checkbox', { name: /acme$/ }).check();
  await dialog.getByLabel('To', { exact: true }).fill(priceLines()[700].slice(0, 10));
  await expect(dialog).toContainText('The next update carries on from the end date.');
  await button(page, 'Add 1 series').click();
  await expect(dialog).toContainText('which was left as it is');
});
