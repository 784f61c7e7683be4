import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pageFaults } from './support/axe';
import { expect, test } from './support/fixture';
import { addFile, priceLines, writePrices } from './support/prices';
import { button, goTo, goToTab, panel, selectBook, selectInstrument, settled } from './support/window';

const dollars = (value: number) => `$${Math.round(Math.abs(value)).toLocaleString('en-US')}`;

test('a firm of two desks: a missed day, an exception explained, a signature, a revision, and a past day reported', async ({
  app,
  folder,
}) => {
  test.slow();
  const { page } = app;
  const dialog = page.getByRole('dialog');
  const [alder, birch] = [1, 2].map((seed) => priceLines({ days: 320, seed }));
  const dates = alder.map((line) => line.slice(0, 10));
  const priceOf = (line: string) => Number(line.slice(11));
  const endingIn = (fall: number) => [
    ...alder.slice(0, -1),
    `${dates[319]},${(1 - fall) * priceOf(alder[318])}`,
  ];
  await addFile(app, writePrices(folder, 'Alder.csv', alder.slice(0, -3)));
  await addFile(app, writePrices(folder, 'Birch.csv', birch.slice(0, -3)));
  const positions = join(folder, 'desks.csv');
  writeFileSync(
    positions,
    'Book,Instrument,Value,Currency\nEquity,Alder,1000000,USD\nMacro,Birch,-400000,USD\n',
  );
  await app.cli('book', 'add', positions);

  await button(page, 'Combine books into a firm').click();
  await dialog.getByLabel('Name').fill('Firm');
  await dialog.getByLabel('Limit on the 99% VaR').fill('$1m');
  await button(page, 'Add the firm').click();
  await expect(panel(page, 'Desks').getByRole('rowheader')).toContainText(['Firm', 'Equity', 'Macro']);
  const [{ var: firstVar }] = (await app.request('book.list', null)).filter(({ name }) => name === 'Equity');

  writePrices(folder, 'Alder.csv', endingIn(0.08));
  writePrices(folder, 'Birch.csv', birch);
  await button(page, 'Update all').click();
  await expect(panel(page, 'Desks').getByRole('row', { name: /^Equity/ })).toContainText(
    'Exception −$80,000',
  );

  await panel(page, 'Desks').getByRole('button', { name: 'Equity' }).click();
  await goToTab(page, 'P&L and change');
  await expect(page.getByRole('group', { name: 'Hypothetical P&L' })).toContainText('−$80,000');
  await expect(page.getByRole('group', { name: 'Trades', exact: true })).toContainText('$0');
  await button(page, 'Explain…').click();
  await dialog.getByLabel('Explanation').fill('A <b>profit</b> warning');
  await button(page, 'Save').click();
  await expect(page.getByRole('tabpanel')).toContainText('A <b>profit</b> warning');
  expect(await pageFaults(page)).toEqual([]);

  await button(page, 'Sign…').click();
  await dialog.getByLabel('Your name').fill('Head of risk');
  await button(page, 'Sign').click();
  await expect(page.getByText('Signed', { exact: true })).toBeVisible();

  await goToTab(page, 'VaR history');
  const actual = join(folder, 'actual.csv');
  writeFileSync(actual, `Date,P&L\n${dates[319]},-81234\n`);
  await app.answerOpenDialog(actual);
  await button(page, 'Link actual P&L…').click();
  await expect(panel(page, 'Exceptions')).toContainText('−$81,234');

  // The correction is taken in by the schedule, which writes the firm's morning report: one page.
  const outbox = join(folder, 'outbox');
  mkdirSync(outbox);
  await app.answerOpenDialog(outbox);
  await goTo(page, 'Updates');
  await button(page, 'Choose folder…').click();
  await page.getByLabel('Add the appendix').uncheck();
  writePrices(folder, 'Alder.csv', endingIn(0.07));
  // Turning it on catches up at once.
  await page.getByLabel('Update when a linked file changes').check();
  await selectBook(page, 'Equity');
  const delivered = () => readdirSync(outbox).filter((name) => name.endsWith('.pdf'));
  await expect.poll(delivered, { timeout: 90_000 }).toHaveLength(1);
  expect(readFileSync(join(outbox, delivered()[0]), 'latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
  await expect(page.getByText('Revised since signed')).toBeVisible();
  await expect(panel(page, 'Exceptions')).toContainText('−$70,000');
  await settled(page);
  expect(await pageFaults(page)).toEqual([]);
  await button(page, 'Open revision 1').click();
  await goToTab(page, 'P&L and change');
  await expect(page.getByRole('group', { name: 'Hypothetical P&L' })).toContainText('−$80,000');

  await page.getByLabel('As of').fill(dates[316]);
  await goToTab(page, 'Summary');
  await expect(page.getByRole('group', { name: '99% VaR, one day' })).toContainText(dollars(firstVar));
  await expect(page.getByRole('tab', { name: 'What-if' })).toBeHidden();
  const path = join(folder, 'past.html');
  await app.answerSaveDialog(path);
  await button(page, 'Report…').click();
  await dialog.getByRole('radio', { name: /^HTML/ }).check();
  await dialog.getByLabel('Add the appendix').uncheck();
  await dialog.getByRole('button', { name: 'Export…' }).click();
  await expect(page.getByText(`Saved ${path}`)).toBeVisible();
  expect(readFileSync(path, 'utf8')).toContain(dollars(firstVar));
  expect(readFileSync(path, 'utf8')).not.toContain('>Appendix<');

  // An alert's Show opens its own book, whichever was selected.
  await selectBook(page, 'Firm');
  await app.cli('book', 'set', 'Macro', '--limit', '100');
  await goTo(page, 'Overview');
  await expect(panel(page, 'All books').getByRole('row', { name: /^Macro/ })).toContainText('Breach');
  await panel(page, 'Alerts').getByRole('button', { name: 'Show' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Macro');

  await button(page, 'Remove…').click();
  await expect(dialog).toContainText('The book Firm is made of Macro and other books.');
  await button(page, 'Cancel').click();
  await selectInstrument(page, 'Birch');
  await button(page, 'Remove…').click();
  await expect(dialog).toContainText('The book Macro cannot be calculated without Birch.');
  await button(page, 'Remove').click();
  await button(page, 'Update all').click();
  await goTo(page, 'Updates');
  await expect(panel(page, 'Runs')).toContainText(/2 books failed.*Book: Macro.*past\.html/s);

  // A folder stands for its dated files, even while there is only one.
  const daily = join(folder, 'daily');
  mkdirSync(daily);
  writeFileSync(join(daily, `held-${dates[318]}.csv`), 'Instrument,Value\nAlder,1000\n');
  await app.answerOpenDialog(daily);
  await page.getByRole('button', { name: /^Add a book/ }).click();
  await button(page, 'Choose a folder…').click();
  await button(page, 'Add the book').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('held');
  await expect(page.getByText(/The positions are those of/)).toBeVisible();
});
