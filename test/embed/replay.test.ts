import { expect, test } from 'vitest';
import { folderWith, zigpen } from '../support/cli.ts';
import { FAILING } from '../support/programs.ts';
import { documentedPolicies, pageOf, serveFolder, snippet, useHostPages } from './support.ts';

const { server, visit } = useHostPages();

test('a widget with `replay` loads it on demand, on a built site with no server', async () => {
  const body = snippet(FAILING, 'id="with" replay') + snippet(FAILING, 'id="without"');
  const folder = folderWith({
    'index.html': pageOf(body, `<script type="module" src="${server.url}/embed.js"></script>`),
  });
  expect((await zigpen(['build', folder, '--no-server'])).code).toBe(0);
  const site = await serveFolder(folder, { policy: documentedPolicies().built });
  const { widget } = await visit(site);
  const [offering, plain] = [widget('#with'), widget('#without')];
  await plain.run();
  expect(await plain.element.getByRole('button', { name: 'Replay' }).count()).toBe(0);

  await offering.run();
  const isLoaded = () => offering.element.evaluate(() => Boolean(customElements.get('zigpen-replay')));
  expect(await isLoaded()).toBe(false);
  await offering.button('Replay this moment').first().click();
  const frames = () => offering.element.locator('.heading .muted').allInnerTexts();
  await expect.poll(frames).toEqual(['main.zig:2', 'main.zig:5']);
  await offering.button('Step back into').click();
  await expect.poll(frames).toEqual(['main.zig:5']);
});
