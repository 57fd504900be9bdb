import { expect, test } from 'vitest';
import { eventually } from '../embed/support.ts';
import { testSite } from './use-site.ts';

const open = testSite('mkdocs');

test('annotations stay prose, under the widget', async () => {
  const { page, widgetWith } = await open();
  await page.locator('.md-annotation').first().waitFor({ state: 'attached' });
  await eventually(() => page.locator('article > ol:visible li').allInnerTexts()).toEqual([
    'A note with code, and "quotes".',
    'Another note.',
  ]);
  expect(await widgetWith('const marked').code()).toBe(
    'pub fn main() u8 {\n    const marked = 10; // (1)\n    return marked + 1; // (2)\n}\n',
  );
});
