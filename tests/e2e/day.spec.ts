import { appendFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { pageFaults } from './support/axe';
import { expect, test } from './support/fixture';
import { priceLines } from './support/prices';
import { button, panel, settled, tabTo } from './support/window';

const DAYS = 400;
const NAMES = Array.from({ length: 20 }, (_, index) => `Share ${index + 1}`);
const VALUES = NAMES.map((_, index) => (index % 4 === 3 ? -500_000 : 1_000_000));
/** Every share falls by this much, on top of its own moves, from one of these days to the other. */
const CRISIS = { from: 200, to: 205, fall: 0.2 };

/** A wide file of prices with a crisis and one bad tick, its next day, and positions in two groups. */
function deskFiles(folder: string) {
  const columns = NAMES.map((_, seed) =>
    priceLines({ days: DAYS + 1, seed: seed + 1 }).map((line) => line.split(',')),
  );
  const dates = columns[0].map(([date]) => date);
  const prices = dates.map((_, day) => {
    const progress = Math.min(1, Math.max(0, (day - CRISIS.from) / (CRISIS.to - CRISIS.from)));
    return columns.map((lines) => Number(lines[day][1]) * (1 - CRISIS.fall * progress));
  });
  prices[DAYS - 3][0] *= 0.7;
  const rows = prices.map((row, day) => `${dates[day]},${row}\n`);
  const [pricesFile, positionsFile] = ['prices.csv', 'Equities.csv'].map((name) => join(folder, name));
  writeFileSync(pricesFile, `Date,${NAMES}\n${rows.slice(0, DAYS).join('')}`);
  const positions = NAMES.map(
    (name, index) => `${name},${VALUES[index]},USD,${index < 5 ? 'Banks' : 'Miners'}\n`,
  );
  writeFileSync(positionsFile, `Instrument,Value,Currency,Group\n${positions.join('')}`);
  return { dates, prices, pricesFile, positionsFile, nextDay: () => appendFileSync(pricesFile, rows[DAYS]) };
}

const dollars = (value: number) => `$${Math.round(value).toLocaleString('en-US')}`;

test('a day at the desk, from two dropped files to the PDF, by keyboard alone', async ({ app, folder }) => {
  test.slow();
  const { page } = app;
  const { keyboard } = page;
  const { dates, prices, pricesFile, positionsFile, nextDay } = deskFiles(folder);
  const bookVar = page.getByRole('group', { name: '99% VaR, one day' });
  const storedBook = async () => (await app.request('book.list', null))[0];

  const press = async (control: Locator, key = 'Enter') => {
    await tabTo(control);
    await keyboard.press(key);
  };
  /** As Ctrl and the page's number would. */
  const visit = async (name: string) => {
    await app.clickMenu(name);
    await expect(page).toHaveURL(new RegExp(`#/${name}`));
    await settled(page);
  };
  const openTab = async (name: string) => {
    await tabTo(page.getByRole('tab', { selected: true }));
    while ((await page.getByRole('tab', { selected: true }).innerText()) !== name)
      await keyboard.press('ArrowRight');
  };
  const isSound = async () => {
    await settled(page);
    expect(await pageFaults(page)).toEqual([]);
  };

  await app.resize(1280, 800);
  await app.request('settings.set', { theme: 'dark' });

  await test.step('the first launch shows auto’s forecast, its reason and its method', async () => {
    await expect(page.getByRole('group', { name: 'Next quarter' })).toContainText(/\d%\s*Likely \d+ to \d+%/);
    const [{ choice }] = await app.request('instrument.list');
    await expect(page.getByText(String(choice))).toBeVisible();
    await press(page.getByRole('group', { name: '99% VaR' }).getByText('99% VaR', { exact: true }));
    await expect(page.getByRole('heading', { name: 'Value-at-risk and expected shortfall' })).toBeFocused();
    await isSound();
    await keyboard.press('Escape');
  });

  await test.step('two dropped files give the book’s VaR', async () => {
    await app.dropFiles(pricesFile, positionsFile);
    await expect(button(page, 'Add 20 series and 1 book')).toBeEnabled();
    await keyboard.press('ControlOrMeta+Enter');
    await expect(bookVar).toBeVisible({ timeout: 90_000 });
    await expect(bookVar).toContainText(dollars((await storedBook()).var));
    await isSound();
  });

  await test.step('the bad tick is the one finding, and leaving it out lowers the VaR', async () => {
    const before = (await storedBook()).var;
    await visit('review');
    await expect(page.getByRole('listbox', { name: 'To check' }).getByRole('option')).toHaveText([
      /^Share 1(?!\d)/,
    ]);
    await isSound();
    await press(button(page, 'Exclude this day'));
    await expect(page.getByRole('heading', { name: 'Nothing to check' })).toBeVisible();
    await expect.poll(async () => (await storedBook()).var).toBeLessThan(before);
  });

  await test.step('a group of the Overview is copied, and no cell is cut', async () => {
    await visit('overview');
    const grid = page.getByRole('grid');
    await expect(grid).toBeFocused();
    await tabTo(page.getByRole('combobox', { name: 'Group' }), 'Shift+Tab');
    await expect(page.getByRole('option', { name: 'Equities: Banks' })).toBeAttached();
    await keyboard.type('Equities: B');
    await expect(grid).toHaveAttribute('aria-rowcount', '6');
    await press(grid, 'ControlOrMeta+a');
    await keyboard.press('ControlOrMeta+c');
    await expect(page.getByText('Copied 5 rows')).toBeVisible();
    const copied = await app.electron.evaluate(({ clipboard }) => clipboard.readText());
    expect(
      copied
        .trimEnd()
        .split('\n')
        .map((line) => line.split('\t')[0]),
    ).toEqual(['Instrument', ...NAMES.slice(0, 5)]);
    expect(
      await grid
        .locator('td, td > div')
        .evaluateAll((cells) => cells.filter((cell) => cell.scrollWidth > cell.clientWidth).length),
    ).toBe(0);
    await isSound();
  });

  await test.step('the crisis is replayed as the prices moved, and a hedge is tried', async () => {
    await visit('portfolio');
    await openTab('Stress tests');
    await press(
      page.getByRole('radiogroup', { name: 'Kind of stress test' }).getByRole('radio', { checked: true }),
      'ArrowRight',
    );
    for (const [label, day] of [
      ['From the close of', CRISIS.from],
      ['To the close of', CRISIS.to],
    ] as const) {
      await tabTo(page.getByLabel(label));
      await keyboard.type(dates[day].replace(/(\d+)-(\d+)-(\d+)/, '$2$3$1'));
    }
    const profit = VALUES.reduce(
      (sum, value, share) => sum + value * (prices[CRISIS.to][share] / prices[CRISIS.from][share] - 1),
      0,
    );
    await expect(panel(page, 'New stress test')).toContainText(`−${dollars(-profit)}`);
    await isSound();

    await visit('portfolio');
    await openTab('What-if');
    await press(button(page, /^Try it/).first());
    await expect(panel(page, 'What-if').getByRole('row', { name: /^99% VaR \$/ })).toContainText(/−\d+\.\d%/);
    await isSound();
  });

  await test.step('a new day in the file updates the book and delivers its report', async () => {
    const outbox = join(folder, 'outbox');
    mkdirSync(outbox);
    await visit('updates');
    await press(page.getByLabel('Update when a linked file changes'), 'Space');
    await app.answerOpenDialog(outbox);
    await press(button(page, 'Choose folder…'));
    await press(page.getByLabel('CSV', { exact: true }), 'Space');
    await tabTo(page.getByLabel('PDF', { exact: true }), 'Shift+Tab');
    await keyboard.press('Space');
    await isSound();
    nextDay();
    await expect.poll(async () => (await storedBook()).asOf).toBe(dates[DAYS]);
    await expect.poll(() => readdirSync(outbox)).toContainEqual(expect.stringMatching(/\.csv$/));
  });

  await test.step('the book’s PDF is saved', async () => {
    const path = join(folder, 'Equities.pdf');
    await visit('portfolio');
    await app.answerSaveDialog(path);
    await press(button(page, 'Report…'));
    await isSound();
    await press(page.getByRole('dialog').getByRole('button', { name: 'Export…' }));
    await expect(page.getByText(`Saved ${path}`)).toBeVisible({ timeout: 90_000 });
    expect(readFileSync(path).subarray(0, 5).toString()).toBe('%PDF-');
  });
  await expect(page.getByText('Something went wrong')).toBeHidden();
});
