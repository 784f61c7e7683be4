import { defineConfig } from '@playwright/test';
import base from '../../playwright.config';

/** These pack and install what `npm run build` has made, which takes minutes, so `npm test` leaves them out. */
export default defineConfig({
  ...base,
  testDir: '.',
  globalSetup: '../e2e/support/setup.ts',
  timeout: 480_000,
});
