import { appendFileSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { volcast, workspaceOf, type App } from './support/app';
import { expect, test } from './support/fixture';
import { addFile, priceLines, writePrices } from './support/prices';
import { goTo, headline, selectInstrument } from './support/window';

const HOUR_MS = 3_600_000;
const WATCHING = { timing: { kind: 'off' }, watchFiles: true } as const;

/** A price file, and a function that appends its next day with this move in percent. */
function growingFile(folder: string) {
  const lines = priceLines();
  const coming = lines.splice(-3).map((line) => line.split(',')[0]);
  const path = writePrices(folder, 'ACME.csv', lines);
  let price = Number(lines.at(-1)?.split(',')[1]);
  const append = (move: number) => appendFileSync(path, `${coming.shift()},${(price *= 1 + move / 100)}\n`);
  return { path, append };
}

/** The picture of the chart, once it has stopped moving. */
async function stillChart(page: Page) {
  const picture = () =>
    page
      .locator('[aria-label^="Chart:"] canvas')
      .first()
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  let last = '';
  await expect.poll(async () => last === (last = await picture()), { intervals: [300] }).toBe(true);
  return last;
}

/** The next-day volatility that the command line gives, as the window writes it in daily percent. */
async function storedVolatility(app: App) {
  const { forecast } = JSON.parse(await app.cli('show', 'ACME', '--json'));
  return forecast.days[0].volatility.mean.toFixed(2);
}

function recordNotifications({ electron }: App) {
  return electron.evaluateHandle(({ Notification }) => {
    const titles: string[] = [];
    Notification.isSupported = () => true;
    Notification.prototype.show = function () {
      titles.push(this.title);
    };
    return titles;
  });
}

test('a row appended to a watched file moves the chart and the Overview with no click', async ({
  app,
  folder,
}) => {
  const { page } = app;
  const { path, append } = growingFile(folder);
  await addFile(app, path, { name: 'ACME' });
  await app.request('settings.set', { schedule: WATCHING, unit: 'daily' });
  await selectInstrument(page, 'ACME');
  const calm = await storedVolatility(app);
  await expect(headline(page)).toContainText(calm);
  const chart = await stillChart(page);

  append(-6);
  await expect(headline(page)).toContainText(`Was ${calm}`);
  const shaken = await storedVolatility(app);
  expect(Number(shaken)).toBeGreaterThan(1.3 * Number(calm));
  await expect(headline(page)).toContainText(shaken);
  expect((await stillChart(page)) === chart).toBe(false);

  await goTo(page, 'Overview');
  const row = page.getByRole('row').filter({ hasText: 'ACME' });
  await expect(row).toContainText(shaken);
  append(-9);
  await expect.poll(() => storedVolatility(app)).not.toBe(shaken);
  await expect(row).toContainText(await storedVolatility(app));
  const runs = await app.request('runs.list', { limit: 2 });
  expect(runs.map(({ trigger }) => trigger)).toEqual(['file-change', 'file-change']);
});

test('an update by the command line reaches the window, and alerts and failures the desktop', async ({
  app,
  folder,
}) => {
  const { path, append } = growingFile(folder);
  const { id, volatility } = await addFile(app, path, { name: 'ACME' });
  const notifications = await recordNotifications(app);
  await app.request('settings.set', { unit: 'daily' });
  await app.request('instrument.setAlertThreshold', {
    id,
    threshold: 1.2 * volatility.mean * Math.sqrt(252),
  });
  await selectInstrument(app.page, 'ACME');

  append(-6);
  await app.cli('update');
  await expect(headline(app.page)).toContainText(await storedVolatility(app));
  await expect.poll(() => notifications.jsonValue()).toEqual(['ACME passed its volatility threshold']);

  rmSync(path);
  await app.request('workspace.update', {});
  await app.request('workspace.update', {});
  expect((await notifications.jsonValue()).slice(1)).toEqual(['ACME could not be updated']);
});

test('runs missed while closed or asleep are caught up once, with a report', async ({
  launch,
  profile,
  folder,
}) => {
  const { path, append } = growingFile(folder);
  await volcast('add', path, '--name', 'ACME', '--dist', 't', '--workspace', workspaceOf(profile));
  append(-1);
  const settings = {
    version: 1,
    schedule: { timing: { kind: 'interval', minutes: 60 }, watchFiles: false },
    coveredUntil: Date.now() - 50 * HOUR_MS,
    reportFolder: folder,
    reportFormats: ['pdf', 'csv'],
  };
  writeFileSync(join(profile, 'settings.json'), JSON.stringify(settings));
  const app = await launch();
  const runs = async () =>
    (await app.request('runs.list', {})).map(({ trigger, outcomes }) => `${trigger} ${outcomes[0]?.newDays}`);
  const nextRun = async () => (await app.request('update.status')).nextRun ?? 0;

  await expect.poll(nextRun, { timeout: 60_000 }).toBeGreaterThan(Date.now() + HOUR_MS / 2);
  expect(await runs()).toEqual(['catch-up 1']);
  const reports = readdirSync(folder).filter((name) => name.startsWith('volcast-report-'));
  expect(reports.sort().map((name) => readFileSync(join(folder, name), 'latin1'))).toEqual([
    expect.stringContaining('ACME'),
    expect.stringMatching(/^%PDF-/),
  ]);

  append(1);
  rmSync(join(folder, reports[0]));
  await app.request('settings.set', { reportFormats: ['csv'] });
  await app.electron.evaluate(({ powerMonitor }, slept) => {
    const { now } = Date;
    Date.now = () => now() + slept;
    powerMonitor.emit('resume');
  }, 9 * HOUR_MS);
  await expect.poll(nextRun, { timeout: 20_000 }).toBeGreaterThan(Date.now() + 9.5 * HOUR_MS);
  expect(await runs()).toEqual(['catch-up 1', 'catch-up 1']);
  expect(readdirSync(folder)).toContain(reports[0]);
});
