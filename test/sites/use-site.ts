import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { driveWidget, eventually, serveFolder, useHostPages } from '../embed/support.ts';
import { zigpen } from '../support/cli.ts';
import { buildSite, type Generator } from './generators.ts';

/** What every generator's site must do. Gives a way to open its page of blocks, for tests of its own. */
export function testSite(name: Generator) {
  const { server, visit } = useHostPages();
  const work = fs.mkdtempSync(path.join(os.tmpdir(), 'zigpen-site-'));
  let site;
  beforeAll(async () => void (site = await buildSite(name, work, server.url)));
  afterAll(() => fs.rmSync(work, { recursive: true, force: true }));

  /** `late` picks the scripts that arrive long after the others. */
  async function open({ at = site.blocks, late = (_url: URL) => false, folder = site.folder } = {}) {
    const { page } = await visit();
    const complaints: string[] = [];
    page.on('console', (message) => /hydrat|React/i.test(message.text()) && complaints.push(message.text()));
    await page.route(late, (route) => sleep(1500).then(() => route.continue()));
    await page.goto((await serveFolder(folder)) + at);
    const widgetWith = (text: string) => driveWidget(page.locator('zig-snippet', { hasText: text }));
    return { page, complaints, widgetWith };
  }

  const isOurs = ({ origin }: URL) => origin === server.url;
  test.each([
    ['its own scripts', (url: URL) => !isOurs(url) && url.pathname.endsWith('.js')],
    ['our script', isOurs],
  ])(`${name} keeps its page whole with %s late`, async (_which, late) => {
    const { page, complaints, widgetWith } = await open({ late });
    await widgetWith('fn double').button('Check').waitFor();
    await page.waitForLoadState('networkidle');
    expect(await page.getByText('The end of the page.').isVisible()).toBe(true);
    expect(await page.locator('pre:visible').allInnerTexts()).toEqual([
      expect.stringContaining('const elided'),
    ]);
    expect(complaints).toEqual([]);
  });

  test(`${name} passes directives on, and keeps highlighted lines`, async () => {
    const { page, widgetWith } = await open();
    const directed = widgetWith('[index]');
    expect(await directed.code()).toMatch(/^pub fn main/);
    expect(await directed.element.getByRole('textbox', { name: 'stdin' }).inputValue()).toBe('R\n');
    expect(await directed.call()).toMatchObject({ zig: '0.15.2', status: 'panic' });

    await widgetWith('fn double').button('Check').click();
    await page.locator('[part=results]', { hasText: 'It compiles.' }).waitFor();

    const marked = widgetWith('const marked');
    expect(await marked.element.locator('[data-emphasis=highlight]').innerText()).toContain('const marked');
    expect(await marked.call()).toMatchObject({ exitCode: 11 });
    // VitePress has titles only on tabs.
    if (name !== 'vitepress')
      expect(await marked.element.locator('[part=header]').innerText()).toBe('marked.zig');
  });

  if (name !== 'hugo')
    test(`${name} shows one tab of a group at a time`, async () => {
      const { page, widgetWith } = await open();
      const shown = () =>
        Promise.all(['return 21', 'return 22'].map((text) => widgetWith(text).listing().isVisible()));
      await eventually(shown).toEqual([true, false]);
      await page.getByText('second.zig').click();
      await eventually(shown).toEqual([false, true]);
    });

  test(`the recipe for ${name} gives a comparison`, async () => {
    const { page, complaints } = await open({ at: '' });
    const ui = driveWidget(page.locator('zig-compare'));
    await ui.listing().waitFor();
    expect(await ui.call()).toMatchObject([{ error: 'Oops' }, { exitCode: 3 }]);
    await page.waitForLoadState('networkidle');
    expect([await page.locator('[part=run]').count(), complaints]).toEqual([1, []]);
  });

  test(`a site of ${name} runs with no server after zigpen build`, async () => {
    const folder = path.join(work, 'built');
    fs.cpSync(site.folder, folder, { recursive: true });
    const { code, stdout } = await zigpen(['build', '--no-server', folder]);
    expect(code, stdout).toBe(0);
    const { page, widgetWith } = await open({ folder });
    await page.route(isOurs, (route) => route.abort());
    await widgetWith('fn double').button('Check').click();
    await page.locator('[part=results]', { hasText: 'It compiles.' }).waitFor();
    expect(await widgetWith('const marked').call()).toMatchObject({ exitCode: 11 });
  }, 300_000);

  return open;
}
