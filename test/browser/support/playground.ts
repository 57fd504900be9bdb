import type { BrowserContextOptions, Locator, Page } from 'playwright-core';
import { afterEach, expect } from 'vitest';
import { encodeLink } from '../../../web/playground/storage/link.ts';
import type { SavedPen } from '../../../web/playground/pen.ts';
import { useBrowser } from '../../support/browser.ts';
import { useServer } from '../../support/server.ts';

export const PHONE = { viewport: { width: 390, height: 800 }, isMobile: true, hasTouch: true };

export const LAPTOP = { viewport: { width: 1280, height: 720 } };

export const eventually = <Value>(read: () => Promise<Value> | Value) =>
  expect.poll(read, { timeout: 60_000 });

/** A program whose `main` has this body, on line 3. */
export const mainWith = (body: string, rest = '') =>
  `const std = @import("std");\npub fn main() !void {\n    ${body}\n}\n${rest}`;

export const penOf = (...sources: string[]): SavedPen => ({
  variants: sources.map((source, index) => ({ name: `Design ${index + 1}`, source })),
});

/** The page as a user finds things on it. Variants are counted from 0. */
export function drive(page: Page) {
  const button = (name: string | RegExp, within: Page | Locator = page) =>
    within.getByRole('button', { name, exact: true });
  const pane = (variant = 0) => page.locator('zigpen-variant').nth(variant);
  const editor = (variant = 0) => pane(variant).locator('.cm-content');
  const finished = () => page.getByRole('button', { name: 'Stop', disabled: true }).waitFor();
  const cell = (section: string, variant = 0) => page.locator(`[part~=cell][part~=${section}]`).nth(variant);
  return {
    page,
    button,
    pane,
    editor,
    cell,
    finished,
    dialog: page.getByRole('dialog'),
    tab: (name: string | RegExp) => page.getByRole('tab', { name }),
    /** Opens a view that is in a group. */
    async openView(group: string, name: string) {
      for (const each of [group, name]) await page.getByRole('tab', { name: each, exact: true }).click();
    },
    output: (stream: string, variant = 0) => cell(stream, variant).locator('pre').textContent(),
    /** The places of a trace's frames in the user's files. */
    places: (section: string, variant = 0) =>
      cell(section, variant).locator('li:not(.library) .where').allTextContents(),
    /** The lines in view, without the labels at their ends. */
    code: (variant = 0) =>
      editor(variant).evaluate((content) => {
        const copy = content.cloneNode(true) as Element;
        for (const label of copy.querySelectorAll('.label')) label.remove();
        return [...copy.querySelectorAll('.cm-line')].map((line) => line.textContent).join('\n');
      }),
    cursorLine: async (variant = 0) =>
      Number(await pane(variant).locator('.cm-activeLineGutter').textContent()),
    ready: (variant = 0) => pane(variant).getByText('Compiled and ready to run').waitFor(),
    async setCode(source: string, variant = 0) {
      await editor(variant).press('ControlOrMeta+a');
      await page.keyboard.insertText(source);
    },
    async run() {
      await button('Run').click();
      await finished();
    },
  };
}

/** A server and a browser for a test file. A script error or a breach of the CSP fails the test. */
export function usePlayground(serverOptions = {}) {
  const server = useServer(serverOptions);
  const browser = useBrowser();
  const faults: string[] = [];
  afterEach(() => expect(faults.splice(0)).toEqual([]));

  async function blank(options?: BrowserContextOptions) {
    const page = await browser.newPage(options);
    page.on('pageerror', (error) => faults.push(String(error.stack)));
    page.on(
      'console',
      (message) => /Content.Security.Policy/.test(message.text()) && faults.push(message.text()),
    );
    return drive(page);
  }

  /** Opens a pen, or a path of the server, and waits for the editor. */
  async function open(what: SavedPen | string = '', options?: BrowserContextOptions) {
    const ui = await blank(options);
    await ui.page.goto(`${server.url}/${typeof what === 'string' ? what : await encodeLink(what)}`);
    await ui.editor().waitFor();
    return ui;
  }

  return { server, blank, open };
}
