import { defineConfig } from '@playwright/test';
import { browserOptions, pageOptions } from './testing/browser.mjs';

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './testing/serve-for-playwright.mjs',
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // WebGL is drawn in software, which keeps every core busy and makes a loaded machine slow to answer.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    ...pageOptions,
    launchOptions: browserOptions(),
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    serviceWorkers: 'block',
  },
});
