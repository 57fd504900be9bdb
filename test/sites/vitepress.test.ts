import { expect, test } from 'vitest';
import { testSite } from './use-site.ts';

const open = testSite('vitepress');

test('a removed line is shown, and not compiled', async () => {
  const { element } = (await open()).widgetWith('const marked');
  expect(await element.locator('[data-emphasis="--"]').innerText()).toContain('// return marked - 1;');
  expect(await element.locator('[data-emphasis="++"]').innerText()).toContain('return marked + 1;');
});
