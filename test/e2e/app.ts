import { test as base, expect } from '@playwright/test';
import { App, lazyBrowser, type LaunchOptions } from './launch.ts';

export { expect };

interface Fixtures {
  /** How `app` is first launched: `test.use({ launch: { files: { 'plan.json': scenario } } })`. */
  launch: LaunchOptions;
  app: App;
}

export const test = base.extend<Fixtures, { sharedBrowser: ReturnType<typeof lazyBrowser> }>({
  sharedBrowser: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const browser = lazyBrowser();
      await use(browser);
      await browser.close();
    },
    { scope: 'worker' },
  ],
  launch: [{}, { option: true }],
  async app({ sharedBrowser, launch }, use, info) {
    const app = new App(sharedBrowser.get);
    try {
      await app.restart(launch);
      await use(app);
      if (info.status !== info.expectedStatus) await app.page.screenshot({ path: info.outputPath('failed.png') });
    } finally {
      await app.close();
    }
    expect(app.problems).toEqual([]);
  },
});
