import {
  chromium,
  type Browser,
  type BrowserContext,
  type BrowserContextOptions,
  type Page,
} from 'playwright-core';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { launchOptions } from './find-browser.ts';
import { sharedInWorker } from './shared.ts';

export const launchBrowser = (): Promise<Browser> => chromium.launch(launchOptions());

/** Drawing a spinner or a blinking caret with no GPU takes a fifth of a core, for as long as a test waits. */
async function withStillAnimations(page: Page): Promise<Page> {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Animation.enable');
  await devtools.send('Animation.setPlaybackRate', { playbackRate: 0 });
  return page;
}

const borrowBrowser = sharedInWorker(async () => {
  const browser = await launchBrowser();
  return { browser, close: () => browser.close() };
});

/**
 * Chromium, which other files use too. Each page has storage of its own. It is closed after its test, or with
 * `keepPages` after the file.
 *
 * @example
 * const browser = useBrowser();
 * test('loads', async () => (await browser.newPage()).goto(server.url));
 */
export function useBrowser({ keepPages = false } = {}) {
  let borrowed: Awaited<ReturnType<typeof borrowBrowser>>;
  const contexts: BrowserContext[] = [];
  const closePages = async () => void (await Promise.all(contexts.splice(0).map((each) => each.close())));
  beforeAll(async () => void (borrowed = await borrowBrowser()));
  if (!keepPages) afterEach(closePages);
  afterAll(() => closePages().finally(borrowed?.close));
  return {
    async newPage(options?: BrowserContextOptions): Promise<Page> {
      const context = await borrowed.browser.newContext({
        viewport: { width: 1440, height: 900 },
        ...options,
      });
      contexts.push(context);
      context.setDefaultTimeout(60_000);
      return withStillAnimations(await context.newPage());
    },
  };
}
