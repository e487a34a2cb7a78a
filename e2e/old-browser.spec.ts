import { expect, test } from '@playwright/test';

const AGES = {
  'cannot parse the app': (page) =>
    page.route('**/assets/index-*.js', (route) => route.fulfill({ contentType: 'text/javascript', body: 'class { @' })),
  'lacks a feature': (page) => page.addInitScript(() => delete window.OffscreenCanvas),
};

for (const [name, makeOld] of Object.entries(AGES))
  test(`a browser that ${name} is told which versions work, and its storage is left alone`, async ({ page }) => {
    await makeOld(page);
    await page.goto('./');
    await expect(page.getByRole('alert')).toContainText(/too old.*Firefox \d+ and Safari \d+/s);
    await expect(page.getByRole('alert')).toBeInViewport();
    await expect(page.getByRole('button')).toHaveCount(0);
    expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
  });
