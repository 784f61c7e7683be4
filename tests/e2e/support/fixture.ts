import { existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base } from '@playwright/test';
import { launchApp, type App, type LaunchOptions } from './app';

export { expect } from '@playwright/test';

interface Fixtures {
  /** An empty profile, which every launch of one test shares. */
  profile: string;
  /** An empty folder for the test's own files. */
  folder: string;
  /** Launches the app, for a test that prepares the profile first, or that quits and comes back. */
  launch: (options?: LaunchOptions) => Promise<App>;
  /** The app, launched on an empty profile. */
  app: App;
}

// Playwright reads a fixture's dependencies from its first parameter, which must be a pattern.
// eslint-disable-next-line no-empty-pattern
async function temporaryFolder({}, use: (folder: string) => Promise<void>) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'volcast-test-')));
  await use(folder);
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

export const test = base.extend<Fixtures>({
  profile: temporaryFolder,
  folder: temporaryFolder,
  launch: async ({ profile }, use, testInfo) => {
    const launched: App[] = [];
    await use(async (options) => {
      launched.push(await launchApp(profile, options));
      return launched[launched.length - 1];
    });
    const log = join(profile, 'logs', 'volcast.log');
    if (testInfo.status !== testInfo.expectedStatus) {
      const screenshot = { path: testInfo.outputPath('failure.png'), timeout: 5000 };
      await launched
        .at(-1)
        ?.page.screenshot(screenshot)
        .catch(() => undefined);
      if (existsSync(log)) await testInfo.attach('log', { path: log, contentType: 'text/plain' });
    }
    for (const app of launched) await app.close().catch(() => undefined);
  },
  app: async ({ launch }, use) => use(await launch()),
});
