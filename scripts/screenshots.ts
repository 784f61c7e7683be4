// Follows docs/tutorial.md in the built app, and takes the pictures in docs/images:
// `npm run build:app && npx tsx scripts/screenshots.ts`.
// Given a folder, it puts every page and dialog there instead, light and dark, at each of the sizes that follow:
// `npx tsx scripts/screenshots.ts review 1100x700 3840x2160`.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureCommands } from '../src/runtime/system-packages';
import { launchApp, ROOT, type App } from '../tests/e2e/support/app';
import prepareDesktop from '../tests/e2e/support/setup';
import { setUpBook, tour } from '../tests/e2e/support/tour';
import {
  button,
  goTo,
  goToTab,
  panel,
  selectBook,
  selectInstrument,
  settled,
} from '../tests/e2e/support/window';

const [reviewFolder, ...sizes] = process.argv.slice(2);

async function shoot({ page }: App, path: string): Promise<void> {
  await page.mouse.move(0, 0);
  // Charts are drawn on the frame after their data or size changes.
  await page.waitForTimeout(400);
  await page.screenshot({ path });
}

async function walk(app: App, theme: 'light' | 'dark', size: string, look: (stop: string) => Promise<void>) {
  const [width, height] = size.split('x').map(Number);
  await app.resize(width, height);
  await app.request('settings.set', { theme });
  await selectBook(app.page, 'Simulated book');
  await look('portfolio');
  await selectInstrument(app.page, 'S&P 500');
  await look('forecast');
  await tour(app, async (stop) => {
    await app.page.locator('.page').evaluate((body) => body.scrollTo(0, 0));
    await look(stop);
  });
}

const picturePath = (name: string): string => join(ROOT, 'docs', 'images', `${name}.png`);

function compress(name: string): void {
  const path = picturePath(name);
  execFileSync('pngquant', ['--force', '--strip', '--nofs', '--output', path, path]);
}

async function picture(app: App, name: string): Promise<void> {
  await settled(app.page);
  // Passing notices would cover the foot of the page.
  await panel(app.page, 'Messages')
    .getByRole('button', { name: 'Dismiss' })
    .evaluateAll((buttons) => buttons.forEach((each) => (each as HTMLElement).click()));
  await shoot(app, picturePath(name));
  compress(name);
}

function writePracticeFiles(...options: string[]): void {
  const script = join(ROOT, 'scripts', 'practice-files.ts');
  execFileSync(process.execPath, ['--import', 'tsx', script, practice, ...options], { cwd: ROOT });
}

async function checkSample(app: App): Promise<void> {
  await app.request('settings.set', { theme: 'dark' });
  await selectInstrument(app.page, 'S&P 500');
  await goToTab(app.page, 'Posterior');
  await button(app.page, 'Check against MCMC').click();
  await app.page
    .getByText(/lowest accuracy/)
    .first()
    .waitFor();
  await picture(app, 'posterior');
}

async function setUpPractice(app: App): Promise<void> {
  const { page } = app;
  writePracticeFiles();
  await app.dropFiles(join(practice, 'simulated-prices.csv'), join(practice, 'Practice.csv'));
  await button(page, 'Add 6 series and 1 book').click({ trial: true });
  await picture(app, 'import');
  await button(page, 'Add 6 series and 1 book').click();
  await page.getByRole('group', { name: '99% VaR, one day' }).waitFor();
  await button(page, 'Edit book…').click();
  await page.getByLabel('Limit on the 99% VaR').fill('400k');
  await button(page, 'Save').click();
  await page.getByRole('dialog').waitFor({ state: 'hidden' });
  await picture(app, 'book');
}

async function takeInNextDay(app: App): Promise<void> {
  const { page } = app;
  writePracticeFiles('--next-day');
  await button(page, 'Update all').click();
  await goTo(page, 'Review');
  await button(page, 'Exclude this day').waitFor();
  await picture(app, 'review');
  await button(page, 'Exclude this day').click();
  await page.getByRole('heading', { name: 'Nothing to check' }).waitFor();
  await panel(page, 'Alerts').waitFor({ state: 'hidden' });
  await selectBook(page, 'Practice');
  await goToTab(page, 'P&L and change');
  await button(page, 'Explain…').click();
  await page.getByLabel('Explanation').fill('The whole market fell, and the book is net long.');
  await button(page, 'Save').click();
  await page.getByRole('dialog').waitFor({ state: 'hidden' });
  await picture(app, 'pnl');
}

async function signAndReport(app: App): Promise<void> {
  const { page } = app;
  const dialog = page.getByRole('dialog');
  await button(page, 'Sign…').click();
  await dialog.getByLabel('Your name').fill('Head of risk');
  await button(page, 'Sign').click();
  await page.getByText('Signed', { exact: true }).waitFor();

  const report = join(practice, 'morning.pdf');
  await app.answerSaveDialog(report);
  await button(page, 'Report…').click();
  await dialog.getByLabel('Add the appendix').uncheck();
  await dialog.getByRole('button', { name: 'Export…' }).click();
  await page.getByText(`Saved ${report}`).waitFor();
  const stem = picturePath('report').replace(/\.png$/, '');
  execFileSync('pdftoppm', ['-png', '-singlefile', '-r', '110', report, stem]);
  compress('report');
}

async function takeForDocs(app: App): Promise<void> {
  ensureCommands({ pngquant: 'pngquant', pdftoppm: 'poppler-utils' }, 'Making the pictures');
  app.page.setDefaultTimeout(120_000);
  await app.resize(1360, 860);
  await app.request('settings.set', { theme: 'light' });
  await app.page.getByRole('group', { name: 'Next quarter' }).waitFor();
  await picture(app, 'forecast');
  await setUpPractice(app);
  await takeInNextDay(app);
  await signAndReport(app);
  await checkSample(app);
}

async function takeForReview(app: App): Promise<void> {
  await setUpBook(app, profile);
  await button(app.page, /^Open the example book/).click();
  await app.page.getByRole('tablist', { name: 'Parts of the book' }).waitFor();
  await settled(app.page);
  mkdirSync(reviewFolder, { recursive: true });
  for (const size of sizes.length > 0 ? sizes : ['1100x700']) {
    for (const theme of ['light', 'dark'] as const) {
      await walk(app, theme, size, async (stop) => {
        const body = app.page.locator('.page');

        const screens = await body.evaluate((element) =>
          Math.ceil(element.scrollHeight / element.clientHeight),
        );
        for (let screen = 1; screen <= (stop.startsWith('dialog') ? 1 : screens); screen++) {
          await shoot(app, join(reviewFolder, `${size}-${theme}-${stop}-${screen}.png`));
          await body.evaluate((element) => element.scrollBy(0, element.clientHeight));
        }
      });
    }
  }
}

const stopDesktop = await prepareDesktop();
const profile = mkdtempSync(join(tmpdir(), 'volcast-'));
const practice = join(profile, 'practice');
const app = await launchApp(profile);
try {
  await (reviewFolder ? takeForReview(app) : takeForDocs(app));
} finally {
  await app.close();
  stopDesktop();
  rmSync(profile, { recursive: true, force: true });
}
