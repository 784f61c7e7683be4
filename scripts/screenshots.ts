// Takes the pictures in docs/images from the built app: `npx tsx scripts/screenshots.ts`.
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
import { button, selectBook, selectInstrument, settled } from '../tests/e2e/support/window';

const DOCS_PICTURES = {
  light: ['portfolio', 'forecast', 'overview', 'risk', 'ledger'],
  dark: ['posterior', 'models'],
};
const [reviewFolder, ...sizes] = process.argv.slice(2);

async function shoot({ page }: App, path: string, height?: number): Promise<void> {
  await page.mouse.move(0, 0);
  // Charts are drawn on the frame after their data or size changes.
  await page.waitForTimeout(400);
  await page.screenshot({ path, clip: height ? { x: 0, y: 0, width: 10_000, height } : undefined });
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

async function takeForDocs(app: App): Promise<void> {
  ensureCommands({ pngquant: 'pngquant' }, 'Compressing the screenshots');
  for (const theme of ['light', 'dark'] as const) {
    await walk(app, theme, '1360x900', async (stop) => {
      if (!DOCS_PICTURES[theme].includes(stop)) return;
      const path = join(ROOT, 'docs', 'images', `${stop}.png`);
      await shoot(app, path, stop === 'overview' ? 460 : undefined);
      execFileSync('pngquant', ['--force', '--strip', '--nofs', '--output', path, path]);
    });
  }
}

async function takeForReview(app: App): Promise<void> {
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
const app = await launchApp(profile);
try {
  await setUpBook(app, profile);
  await button(app.page, /^Open the example book/).click();
  await app.page.getByRole('tablist', { name: 'Parts of the book' }).waitFor();
  await settled(app.page);
  await (reviewFolder ? takeForReview(app) : takeForDocs(app));
} finally {
  await app.close();
  stopDesktop();
  rmSync(profile, { recursive: true, force: true });
}
