// The real window with 500 instruments: from launch to the first chart, and the longest task during an update.
// It runs what `npm run build` has made.
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchApp, volcast, workspaceOf, type App } from '../tests/e2e/support/app';
import { priceLines } from '../tests/e2e/support/prices';
import prepareDesktop from '../tests/e2e/support/setup';
import { goTo } from '../tests/e2e/support/window';

const INSTRUMENTS = 500;
const DAYS = 2500;
const LAUNCHES = 5;
const PAGES = ['Forecast', 'Overview', 'Updates'];
const LONGEST_TASK_MS = 100;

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

/** In microseconds: `dur` by the clock, `tdur` on the processor. */
interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

/** The tasks of the page's main thread during some work, from Chromium's own trace. */
async function traceTasks({ electron, profile }: App, work: () => Promise<void>): Promise<TraceEvent[]> {
  const path = join(profile, 'trace.json');
  await electron.evaluate(({ contentTracing }) =>
    contentTracing.startRecording({
      included_categories: ['disabled-by-default-devtools.timeline'],
      excluded_categories: ['*'],
    }),
  );
  await work();
  await electron.evaluate(({ contentTracing }, path) => contentTracing.stopRecording(path), path);
  const events: TraceEvent[] = JSON.parse(readFileSync(path, 'utf8')).traceEvents;
  const thread = events.find(({ args }) => args?.name === 'CrRendererMain');
  const tasks = events.filter(
    ({ name, pid, tid }) => name === 'RunTask' && pid === thread?.pid && tid === thread.tid,
  );
  if (tasks.length === 0) throw new Error('The trace holds no task of the page.');
  return tasks;
}

async function timeUpdateMs(app: App): Promise<number> {
  const start = performance.now();
  const { outcomes } = await app.request('workspace.update', {});
  const elapsed = performance.now() - start;
  const updated = outcomes.filter(({ newDays }) => newDays === 1).length;
  if (updated !== INSTRUMENTS) throw new Error(`Only ${updated} instruments took in the new day.`);
  return elapsed;
}

async function measureUpdate(app: App, title: string): Promise<void> {
  await goTo(app.page, title);
  await app.page.waitForTimeout(1000);
  let updateMs = 0;
  const tasks = await traceTasks(app, async () => {
    updateMs = await timeUpdateMs(app);
    // The drawing that follows the last instrument belongs to the update too.
    await app.page.waitForTimeout(2000);
  });
  const [longest, busiest] = (['dur', 'tdur'] as const).map(
    (clock) => tasks.reduce((most, task) => Math.max(most, task[clock] ?? 0), 0) / 1000,
  );
  console.log(
    `  On ${title.padEnd(8)}  update ${(updateMs / 1000).toFixed(1)} s; longest renderer task ` +
      `${longest.toFixed(0)} ms, or ${busiest.toFixed(0)} ms of processor time ` +
      `(target: at most ${LONGEST_TASK_MS} ms, ${longest <= LONGEST_TASK_MS ? 'met' : 'MISSED'})`,
  );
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
  try {
    for (const title of PAGES) {
      appendDay();
      await measureUpdate(app, title);
    }
  } finally {
    await app.close();
  }
} finally {
  rmSync(profile, { recursive: true, force: true });
  stopDesktop();
}
