import { defineConfig } from '@playwright/test';
import base from '../../playwright.config';

/** These pack and install what `npm run build` has made, which takes minutes, so `npm test` leaves them out. */
export default defineConfig({
  ...base,
  testDir: '.',
  globalSetup: '../e2e/support/setup.ts',
  // Each run empties its folder, and this one may run beside the tests of the window.
  outputDir: '../../test-results/package',
  timeout: 480_000,
});
