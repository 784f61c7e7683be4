// The real window with 500 instruments: from launch to the first chart, in turn with the released commit,
// and with a book of them the longest task of each page, as it opens and during an update.
// `launch` or `tasks` as an argument runs one part. It runs what `npm run build` has made.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { launchApp, ROOT, workspaceOf, type App } from '../tests/e2e/support/app';
import prepareDesktop from '../tests/e2e/support/setup';
import { buildRelease, PRESENT } from './processes/builds';
import { Market } from './processes/market';
import { measure, median, temporaryFolder } from './processes/measure';

const INSTRUMENTS = 500;
const LAUNCHES = 7;
const LONGEST_TASK_MS = 100;
const PAGES = ['Overview', 'Review', 'Updates'];
const SIDE_BAR_ITEMS = { 'An instrument': 'aside [role="option"]', 'A book': 'aside [id^="book-"]' };

const folder = temporaryFolder();
const market = new Market(folder, INSTRUMENTS);
const verdict = (met: boolean): string => (met ? 'met' : 'MISSED');

/** A profile whose workspace holds the market. */
function profileOf(cli: string, name: string): string {
  const profile = join(folder, name);
  measure([cli, 'add', market.wideFile, '--all', '--workspace', workspaceOf(profile)]);
  return profile;
}

async function timeLaunch(profile: string, root: string): Promise<number> {
  const start = performance.now();
  const app = await launchApp(profile, { root });
  await app.page.waitForFunction(() => document.querySelector('[aria-label^="Chart:"] canvas'));
  const seconds = (performance.now() - start) / 1000;
  await app.close();
  return seconds;
}

/** The release's window needs packages that today's does not, so it is built in a copy with its own. */
function buildReleasedApp(checkout: string): string {
  if (existsSync(join(checkout, 'out/renderer/index.html'))) return checkout;
  const root = join(folder, 'release');
  cpSync(checkout, root, { recursive: true, filter: (path) => path !== join(checkout, 'node_modules') });
  execSync('npm ci --ignore-scripts && npm run build:app', {
    cwd: root,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  return root;
}

async function raceLaunches(present: string): Promise<void> {
  const cli = buildRelease();
  const root = buildReleasedApp(dirname(dirname(cli)));
  const released = profileOf(cli, 'released');
  const rounds: number[][] = [];
  // The first round fills the caches of compiled code.
  while (rounds.length <= LAUNCHES)
    rounds.push([await timeLaunch(released, root), await timeLaunch(present, ROOT)]);
  const [then, now] = [0, 1].map((index) => median(rounds.slice(1).map((round) => round[index])));
  console.log(
    `  Launch to the first chart, median of ${LAUNCHES} under Playwright: ${now.toFixed(2)} s, against the ` +
      `release's ${then.toFixed(2)} s (target: no slower, ${verdict(now <= then)})`,
  );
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

/** Reports the longest task of the page's main thread during some work, from Chromium's own trace. */
async function watch(
  { electron, page, profile }: App,
  label: string,
  work: () => Promise<unknown>,
): Promise<void> {
  const path = join(profile, 'trace.json');
  await electron.evaluate(({ contentTracing }) =>
    contentTracing.startRecording({
      included_categories: ['disabled-by-default-devtools.timeline'],
      excluded_categories: ['*'],
    }),
  );
  await work();
  // Playwright's own locators run in the page, and would be counted as its tasks.
  await page.waitForTimeout(500);
  await page.waitForFunction(() => !document.querySelector('progress, [aria-busy="true"]'), null, {
    polling: 250,
    timeout: 300_000,
  });
  await page.waitForTimeout(800);
  await electron.evaluate(({ contentTracing }, path) => contentTracing.stopRecording(path), path);

  const events: TraceEvent[] = JSON.parse(readFileSync(path, 'utf8')).traceEvents;
  const thread = events.find(({ args }) => args?.name === 'CrRendererMain');
  const tasks = events.filter(
    ({ name, pid, tid }) => name === 'RunTask' && pid === thread?.pid && tid === thread.tid,
  );
  if (tasks.length === 0) throw new Error('The trace holds no task of the page.');
  const [longest, busiest] = (['dur', 'tdur'] as const).map(
    (clock) => tasks.reduce((most, task) => Math.max(most, task[clock] ?? 0), 0) / 1000,
  );
  const figures = [longest, busiest].map((ms) => `${ms.toFixed(0)} ms`.padStart(7));
  console.log(`  ${label.padEnd(28)}${figures.join('  ')}  ${verdict(longest <= LONGEST_TASK_MS)}`);
}

function click({ page }: App, selector: string, text: string): Promise<void> {
  return page.evaluate(
    ([selector, text]) => {
      const found = [...document.querySelectorAll<HTMLElement>(selector)].find(({ textContent }) =>
        textContent?.trim().startsWith(text),
      );
      if (!found) throw new Error(`The window has no "${text}".`);
      found.click();
    },
    [selector, text],
  );
}

async function takeInADay(app: App): Promise<void> {
  market.addDay();
  const { outcomes } = await app.request('workspace.update', {});
  const updated = outcomes.filter(({ newDays }) => newDays === 1).length;
  if (updated !== INSTRUMENTS) throw new Error(`Only ${updated} instruments took in the new day.`);
}

async function watchPages(profile: string): Promise<void> {
  measure([PRESENT, 'book', 'add', market.writeBook(), '--workspace', workspaceOf(profile)]);

  const app = await launchApp(profile);
  try {
    await app.resize(1920, 1080);
    await app.page.waitForFunction(() => document.querySelector('canvas'));
    console.log(
      `  The longest task at 1,920 pixels, by the clock and on the processor (target: ${LONGEST_TASK_MS} ms)`,
    );
    for (const title of PAGES) {
      await watch(app, `${title}, opening`, () => click(app, 'nav a', title));
      await watch(app, `${title}, during an update`, () => takeInADay(app));
    }
    for (const [label, item] of Object.entries(SIDE_BAR_ITEMS)) {
      await watch(app, label, () => click(app, item, ''));
      await watch(app, '  during an update', () => takeInADay(app));
      for (const tab of (await app.page.getByRole('tab').allInnerTexts()).slice(1))
        await watch(app, `  ${tab}`, () => click(app, '[role="tab"]', tab));
    }
    await watch(app, 'Import, previewing', async () => {
      await app.dropFiles(market.wideFile);
      await app.page.waitForFunction(() => document.querySelector('dialog canvas'), null, { polling: 250 });
    });
  } finally {
    await app.close();
  }
}

const [part] = process.argv.slice(2);
const stopDesktop = await prepareDesktop();
try {
  console.log(`The app with ${INSTRUMENTS} instruments of 1,500 to 2,500 days`);
  const profile = profileOf(PRESENT, 'present');
  if (part !== 'tasks') await raceLaunches(profile);
  if (part !== 'launch') await watchPages(profile);
} finally {
  stopDesktop();
}
