import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dateCell, walk, weekdays, workbook } from '../imports/files';
import type { App } from './support/app';
import { expect, test } from './support/fixture';

const dates = weekdays(300);
const lines = (header: string, rows: string[]) => `${header}\r\n${rows.join('\r\n')}\r\n`;
const plain = (prices: number[]) =>
  lines(
    'Date,Close',
    prices.map((price, index) => `${dates[index]},${price}`),
  );

function save(folder: string, name: string, content: string | Uint8Array) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** The stored returns, against those of the prices that the test wrote. */
async function expectStored(app: App, name: string, days: string[], prices: number[]) {
  const row = (await app.request('instrument.list', null)).find((each) => each.name === name);
  if (!row) throw new Error(`${name} was not added.`);
  const { series } = await app.request('instrument.forecast', { id: row.id });
  expect(series.dates).toEqual(days.slice(1));
  expect(series.values).toEqual(
    prices.slice(1).map((price, index) => expect.closeTo(100 * Math.log(price / prices[index]), 8)),
  );
  return row;
}

async function dialogOf(app: App) {
  await expect(app.page.getByText('S&P 500').first()).toBeVisible();
  return app.page.getByRole('dialog', { name: 'Import prices' });
}

test('imports a decimal-comma file, settles an ambiguous one, and adds two series of a workbook', async ({
  app,
  folder,
}) => {
  const dialog = await dialogOf(app);
  const [dax, fund, gold, oil, tin] = [15_000, 50, 1900, 80, 25].map((first, seed) =>
    walk(300, first, seed + 1),
  );
  const dayFirst = (date: string, separator: string) => date.split('-').reverse().join(separator);
  const early = dates.filter((date) => date.slice(8) <= '12');
  const files = [
    save(
      folder,
      'dax.csv',
      lines(
        'Datum;Schlusskurs',
        dax.map((price, i) => `${dayFirst(dates[i], '.')};${price.toLocaleString('de-DE')}`),
      ),
    ),
    save(
      folder,
      'fund.csv',
      lines(
        'Date,Close',
        early.map((date, i) => `${dayFirst(date, '/')},${fund[i]}`),
      ),
    ),
    save(
      folder,
      'book.xlsx',
      workbook({
        Notes: [['Commodities']],
        Data: [
          ['Date', 'Gold', 'Oil', 'Tin'],
          ...dates.map((date, i) => [dateCell(date), gold[i], oil[i], tin[i]]),
        ],
      }),
    ),
  ];
  await app.answerOpenDialog(...files);
  await app.clickMenu('import');

  // The file with a question comes forward by itself.
  await expect(dialog.getByRole('button', { name: /fund\.csv.*Needs an answer/ })).toBeVisible();
  await dialog.getByRole('button', { name: '2 January 2024 (day/month/year)' }).click();
  await expect(dialog.getByRole('combobox', { name: 'Date order' })).toHaveValue('dmy');

  await dialog.getByRole('button', { name: /^dax\.csv/ }).click();
  await expect(dialog.getByRole('combobox', { name: 'Separator' })).toHaveValue('semicolon');
  await expect(dialog.getByRole('combobox', { name: 'Decimal mark' })).toHaveValue('comma');
  await expect(dialog.getByRole('img', { name: /dax: 300 prices/ })).toBeVisible();

  await dialog.getByRole('button', { name: /^Tin/ }).click();
  await expect(dialog.getByRole('combobox', { name: 'Sheet' })).toHaveValue('Data');
  await dialog.getByRole('checkbox', { name: 'Oil', exact: true }).uncheck();
  await dialog.getByRole('button', { name: 'Add 4 series' }).click();
  await expect(dialog).toBeHidden();

  expect((await app.request('instrument.list', null)).map(({ name }) => name)).not.toContain('Oil');
  await expectStored(app, 'dax', dates, dax);
  await expectStored(app, 'Gold', dates, gold);
  await expectStored(app, 'Tin', dates, tin);
  const { id } = await expectStored(app, 'fund', early, fund.slice(0, early.length));

  // The answer is kept with the link: this file alone would be ambiguous again.
  const last = fund[early.length - 1];
  save(
    folder,
    'fund.csv',
    lines('Date,Close', [`${dayFirst(early[early.length - 1], '/')},${last}`, `03/03/2025,${last + 0.1}`]),
  );
  await app.request('workspace.update', { ids: [id] });
  await expectStored(app, 'fund', [...early, '2025-03-03'], [...fund.slice(0, early.length), last + 0.1]);
});

test('corrects a split and a bad day in a dropped file, with a law and a range, and leaves the file alone', async ({
  app,
  folder,
}) => {
  const dialog = await dialogOf(app);
  const prices = walk(300);
  const content = plain(prices.map((price, index) => price * (index < 100 ? 2 : index === 200 ? 10 : 1)));
  const file = save(folder, 'acme.csv', content);
  await app.dropFiles(file);
  await expect(dialog.getByRole('button', { name: 'Add 1 series' })).toBeFocused();

  await dialog.getByRole('button', { name: 'Exclude this day' }).click();
  await dialog.getByRole('button', { name: 'Adjust this split' }).click();
  await expect(dialog.getByRole('button', { name: /this (day|split)/ })).toHaveCount(0);
  await dialog.getByRole('textbox', { name: 'Name' }).fill('Acme plc');
  await dialog.getByRole('combobox', { name: 'Distribution' }).selectOption('Student t');
  await dialog.getByLabel('From', { exact: true }).fill(dates[10]);
  await dialog.getByRole('button', { name: 'Add 1 series' }).click();
  await expect(dialog).toBeHidden();

  const row = await expectStored(
    app,
    'Acme plc',
    dates.toSpliced(200, 1).slice(10),
    prices.toSpliced(200, 1).slice(10),
  );
  expect(row.model.dist).toBe('t');
  expect(readFileSync(file, 'utf8')).toBe(content);
});

test('adds what it can of a folder, and gives the cause for the rest', async ({ app, folder }) => {
  const dialog = await dialogOf(app);
  const inside = join(folder, 'prices');
  mkdirSync(inside);
  const [close, open] = [walk(300, 40, 1), walk(300, 41, 2)];
  save(
    inside,
    'bars.csv',
    lines(
      'Date,Open,Close',
      dates.map((date, i) => `${date},${open[i]},${close[i]}`),
    ),
  );
  save(inside, 'login.csv', '<!DOCTYPE html><html><body>Sign in</body></html>');
  save(inside, 'short.csv', plain(walk(20)));
  save(
    inside,
    'wide.csv',
    lines(
      'Date,Good,Bad',
      dates.map((date, i) => `${date},${close[i]},${i === 7 ? 0 : open[i]}`),
    ),
  );
  await app.dropFiles(inside);

  await expect(dialog.getByRole('alert')).toContainText('line 9: Bad is 0');
  await dialog.getByRole('button', { name: 'Show', exact: true }).click();
  await expect(dialog.getByRole('alert')).toContainText('web page');
  await dialog.getByRole('button', { name: /^bars\.csv/ }).click();
  await dialog.getByRole('checkbox', { name: 'Read values from Open' }).check();
  await dialog.getByRole('checkbox', { name: 'Read values from Close' }).uncheck();

  const faults = await app.page.evaluate(`${readFileSync('node_modules/axe-core/axe.min.js', 'utf8')};
    axe.run('dialog').then(({ violations }) => violations.filter(({ impact }) => /serious|critical/.test(impact)))`);
  expect(faults).toEqual([]);

  await dialog.getByRole('button', { name: 'Add 3 series' }).click();
  await expect(dialog.getByRole('alert')).toContainText('19 returns');
  await expect(dialog.getByText('Added', { exact: true })).toHaveCount(2);
  await expectStored(app, 'bars', dates, open);
  await expectStored(app, 'Good', dates, close);
});

test('turns dropped prices and positions into a book, with a click for a price that went negative', async ({
  app,
  folder,
}) => {
  const dialog = await dialogOf(app);
  const [acme, oil, bund] = [walk(300, 40, 1), walk(300, 60, 2), walk(300, 300, 3)];
  const rows = dates.map((date, i) => `${date},${acme[i]},${i === 50 ? -5 : oil[i]},${bund[i] / 100}`);
  await app.dropFiles(
    save(folder, 'market.csv', lines('Date,Acme,Oil,Bund yield (%)', rows)),
    save(folder, 'desk.csv', lines('Instrument,Value', ['Acme,1000000', 'Oil,-400000'])),
  );

  await dialog.getByRole('button', { name: 'Exclude this day' }).click();
  await dialog.getByRole('button', { name: /^Bund/ }).click();
  await expect(dialog.getByRole('combobox', { name: 'Holds' })).toHaveValue('level percent');
  await dialog.getByRole('button', { name: 'Add 3 series and 1 book' }).click();
  await expect(dialog).toBeHidden();

  await expect(app.page).toHaveURL(/portfolio/);
  await expect.poll(() => app.request('book.list', null)).toMatchObject([{ name: 'desk' }]);
  await expectStored(app, 'Oil', dates.toSpliced(50, 1), oil.toSpliced(50, 1));
});

test('a refused file can be taken for positions, whose columns the book’s dialog then asks for', async ({
  app,
  folder,
}) => {
  const dialog = await dialogOf(app);
  await app.dropFiles(
    save(folder, 'desk.csv', lines('Day,Thing,Lot', ['soon,Acme,5', 'later,Birch,7', 'never,Cedar,9'])),
  );
  await dialog.getByRole('button', { name: 'It lists positions' }).click();
  await dialog.getByRole('button', { name: 'Add 1 book' }).click();
  await expect(
    app.page.getByRole('dialog', { name: 'Add a book' }).getByRole('combobox', { name: 'Thing' }),
  ).toBeVisible();
});
