// A small book with an instrument in each state, and a walk through every page and dialog of it.
// The accessibility test and the screenshots both take this walk.
import { rmSync } from 'node:fs';
import { expect, type Page } from '@playwright/test';
import type { App } from './app';
import { addFile, priceLines, SHARE, writePrices } from './prices';
import { button, goTo, panel, selectInstrument, settled } from './window';

const BOOK = {
  'Simulated bank': { omega: 0.08, alpha: 0.04, gamma: 0.12, beta: 0.87, nu: 5, xi: 0.95 },
  'Simulated bond future': { omega: 0.002, alpha: 0.05, beta: 0.935, nu: 12 },
  'Simulated crude oil': { omega: 0.09, alpha: 0.08, beta: 0.9, nu: 6, xi: 0.85 },
  'Simulated currency': { omega: 0.004, alpha: 0.05, beta: 0.935 },
  'Simulated index': SHARE,
  'Simulated gold': { omega: 0.02, alpha: 0.06, beta: 0.92, nu: 5 },
};
const [SHOWN, STALE, FAILED] = ['Simulated index', 'Simulated gold', 'Simulated crude oil'];
const NEW_DAYS = 45;

export async function setUpBook(app: App, folder: string, days = 1500) {
  await app.request('workspace.open');
  const timing = { kind: 'daily' as const, time: '07:30', days: [1, 2, 3, 4, 5] };
  await app.request('settings.set', { schedule: { timing, watchFiles: false } });
  for (const [index, [name, parameters]] of Object.entries(BOOK).entries()) {
    const fileName = `${name.replace('Simulated ', '').replace(' ', '-')}.csv`;
    const lines = priceLines({ days, seed: index + 1, parameters, daysOld: name === STALE ? 6 : 0 });
    const path = writePrices(folder, fileName, lines.slice(0, name === SHOWN ? -NEW_DAYS : -1));
    const { id } = await addFile(app, path, { name });
    writePrices(folder, fileName, lines);
    if (name === FAILED) rmSync(path);
    const position = { value: 2_500_000, side: 'long', currency: 'USD' } as const;
    if (name === SHOWN) await app.request('instrument.setPosition', { id, position });
  }
  await app.request('workspace.update', {});
  const messages = panel(app.page, 'Messages').getByRole('button', { name: 'Dismiss' });
  do await messages.first().click();
  while ((await messages.count()) > 0);
  await goTo(app.page, 'Forecast');
}

async function press(page: Page, name: string, result: string | RegExp) {
  // A result outlives a visit to another page, so on a second walk it is there already.
  if (!(await page.getByText(result).first().isVisible())) await button(page, name).click();
  await expect(page.getByText(result).first()).toBeVisible({ timeout: 90_000 });
  await settled(page);
}

/** Calls `look` at each stop. */
export async function tour({ page }: App, look: (stop: string) => Promise<void>) {
  await selectInstrument(page, FAILED);
  await look('failed');
  await selectInstrument(page, SHOWN);
  await goTo(page, 'Overview');
  await look('overview');
  await goTo(page, 'Review');
  await look('review');
  await goTo(page, 'Posterior');
  await press(page, 'Check against MCMC', /lowest accuracy/);
  await look('posterior');
  await goTo(page, 'Models');
  await look('models');
  await goTo(page, 'Risk');
  await press(page, 'Run backtest', /Basel zone/);
  await look('risk');
  await goTo(page, 'Updates');
  await look('updates');
  await goTo(page, 'History');
  await press(page, 'Measure drift', /lowest accuracy/);
  await look('ledger');
  await goTo(page, 'Forecast');

  for (const opener of ['Edit model…', 'Rename…', 'Relink…', 'Alert…', 'Remove…', 'Export…', 'Settings']) {
    await button(page, opener).click();
    if (opener === 'Edit model…') {
      await page.getByText('Splits and bad days').click();
      await button(page, 'Adjust for a split').click();
      await page.getByText('Advanced', { exact: true }).click();
    }
    await look(`dialog-${opener.toLowerCase().replace(' ', '-').replace('…', '')}`);
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toBeHidden();
  }
}
