import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { launchOptions } from './find-browser.ts';

export const launchBrowser = (): Promise<Browser> => chromium.launch(launchOptions());

/**
 * One Chromium for a test file. Each page has storage of its own, and is closed after its test.
 *
 * @example
 * const browser = useBrowser();
 * test('loads', async () => (await browser.newPage()).goto(server.url));
 */
export function useBrowser() {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
  });
  afterAll(() => browser?.close());
  return {
    async newPage(options?: BrowserContextOptions): Promise<Page> {
      const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
      context.setDefaultTimeout(60_000);
      return context.newPage();
    },
  };
}
