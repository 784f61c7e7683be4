// The real window with 500 instruments: from launch to the first chart, and the longest task during an update.
// It runs what `npm run build` has made.
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { launchApp, volcast, workspaceOf, type App } from '../tests/e2e/support/app';
import { priceLines } from '../tests/e2e/support/prices';
import prepareDesktop from '../tests/e2e/support/setup';
import { goTo, settled } from '../tests/e2e/support/window';

const INSTRUMENTS = 500;
const DAYS = 2500;
const LAUNCHES = 5;
const PAGES = ['Forecast', 'Overview', 'Updates'];
const LONGEST_TASK_MS = 100;
/** Chromium reports no task shorter than this. */
const REPORTED_FROM_MS = 50;

/** Links one wide file, and gives a function that appends its next day. */
async function buildBook(profile: string): Promise<() => void> {
  const columns = Array.from({ length: INSTRUMENTS }, (_, seed) =>
    priceLines({ days: DAYS + PAGES.length, seed }).map((line) => line.split(',')),
  );
  const rows = columns[0].map(([date], day) => `${date},${columns.map((lines) => lines[day][1])}\n`);
  const path = join(profile, 'book.csv');
  writeFileSync(
    path,
    `Date,${columns.map((_, index) => `Share ${index + 1}`)}\n${rows.splice(0, DAYS).join('')}`,
  );
  await volcast(
    'add',
    path,
    '--all',
    '--model',
    'gjr',
    '--dist',
    'skewt',
    '--workspace',
    workspaceOf(profile),
  );
  return () => appendFileSync(path, rows.splice(0, 1).join(''));
}

async function timeLaunchMs(profile: string): Promise<number> {
  const start = performance.now();
  const app = await launchApp(profile);
  await app.page.waitForFunction(() => document.querySelector('[aria-label^="Chart:"] canvas'));
  const elapsed = performance.now() - start;
  await app.close();
  return elapsed;
}

/** Gives a function that takes the longest task since it was last called. */
async function watchTasks(page: Page): Promise<() => Promise<number>> {
  await page.evaluate(`self.tasks = [];
    new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration)))
      .observe({ type: 'longtask' });
    setTimeout(() => { for (const end = performance.now() + 120; performance.now() < end; ); });`);
  // That task on purpose shows that the observer works, so that a silence later means something.
  await page.waitForFunction(() =>
    (self as never as { tasks: number[] }).tasks.some((duration) => duration >= 119),
  );
  return () => page.evaluate('Math.max(0, ...tasks.splice(0))');
}

async function timeUpdateMs(app: App): Promise<number> {
  const start = performance.now();
  const { outcomes } = await app.request('workspace.update', {});
  const elapsed = performance.now() - start;
  const updated = outcomes.filter(({ newDays }) => newDays === 1).length;
  if (updated !== INSTRUMENTS) throw new Error(`Only ${updated} instruments took in the new day.`);
  return elapsed;
}

async function measureUpdates(app: App, appendDay: () => void): Promise<void> {
  const takeLongest = await watchTasks(app.page);
  for (const title of PAGES) {
    await goTo(app.page, title);
    await app.page.waitForTimeout(1000);
    appendDay();
    await takeLongest();
    const updateMs = await timeUpdateMs(app);
    // The drawing that follows the last instrument belongs to the update too.
    await app.page.waitForTimeout(2000);
    await settled(app.page);
    const longest = await takeLongest();
    console.log(
      `  On ${title.padEnd(8)}  update ${(updateMs / 1000).toFixed(1)} s; longest renderer task ` +
        `${longest > 0 ? longest.toFixed(0) : `under ${REPORTED_FROM_MS}`} ms ` +
        `(target: at most ${LONGEST_TASK_MS} ms, ${longest <= LONGEST_TASK_MS ? 'met' : 'MISSED'})`,
    );
  }
}

const stopDesktop = await prepareDesktop();
const profile = mkdtempSync(join(tmpdir(), 'volcast-bench-'));
try {
  console.log(`The app with ${INSTRUMENTS} instruments of ${DAYS} days`);
  const appendDay = await buildBook(profile);
  const launches: number[] = [];
  while (launches.length < LAUNCHES) launches.push(await timeLaunchMs(profile));
  const median = launches.toSorted((a, b) => a - b)[LAUNCHES >> 1];
  console.log(
    `  Launch to the first chart: ${(median / 1000).toFixed(2)} s (median of ${LAUNCHES}, under Playwright)`,
  );

  const app = await launchApp(profile);
  await measureUpdates(app, appendDay).finally(() => app.close());
} finally {
  rmSync(profile, { recursive: true, force: true });
  stopDesktop();
}
