import fs from 'node:fs';
import path from 'node:path';
import axe from 'axe-core';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../server/support/package.ts';
import { ECHO, FAILING } from '../support/programs.ts';
import { eventually, PHONE, pre, snippet, useHostPages } from './support.ts';

const { open } = useHostPages();
const read = (file: string) => fs.readFileSync(path.join(PACKAGE_ROOT, file), 'utf8');

const everything = (attributes = '') => `
  <zig-compare stdin="in" args="a" ${attributes}>
    <zig-snippet name="Echo">${pre(ECHO)}${pre('pub const a = 1;', 'data-file="a.zig"')}</zig-snippet>
    ${pre(FAILING, 'data-name="Fail"')}
  </zig-compare>
  ${snippet('pub fn main() void { nope(); }', attributes)}
  <zig-snippet id="empty" ${attributes}></zig-snippet>`;

test.each([
  ['light', 'desktop', {}],
  ['dark', 'desktop', {}],
  ['light', 'phone', PHONE],
  ['dark', 'phone', PHONE],
])('axe finds nothing, and nothing overflows: %s, %s', async (theme, _device, options) => {
  const { page, widget } = await open(everything(`theme="${theme}"`), options);
  await page.evaluate(axe.source);
  async function check() {
    const { violations } = await page.evaluate(() => window.axe.run({ preload: false }));
    expect(
      violations.flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
      ),
    ).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(page.viewportSize().width);
  }
  await widget().listing().waitFor();
  await check();
  await widget().run();
  await widget('main > zig-snippet').run();
  await check();
  await widget().setCode(`${ECHO}// edited`);
  await check();
});

test("the keyboard reaches everything, gets out of the editor, and sets off none of the page's shortcuts", async () => {
  const { page, widget } = await open(snippet(FAILING));
  const ui = widget();
  const focused = () =>
    ui.element.evaluate(
      ({ shadowRoot: { activeElement: at } }) => at.ariaLabel ?? (at.textContent.trim() || at.localName),
    );
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
    return focused();
  };
  await ui.listing().waitFor();
  const stops = [];
  while (stops.length < 5) stops.push(await press('Tab'));
  expect(stops).toEqual(['main.zig', 'Run', 'Edit', 'Copy', 'Open in playground']);

  await ui.listing().press('Enter');
  await eventually(() => ui.element.locator('.cm-focused').count()).toBe(1);
  await page.evaluate(() =>
    addEventListener('keydown', ({ key }) => key === '/' && (document.title = 'searching')),
  );
  await page.keyboard.type('// a\n');
  expect(await page.title()).toBe('A post');
  expect(await press('Escape', 'Tab')).toBe('Run');
  await press('Enter');
  await eventually(() => ui.element.getByRole('status').textContent()).toBe('Finished: error.Oops.');
  expect(await press('Tab')).toBe('Reset');
  expect(await press('Enter')).toBe('Run');
});

test("the theme follows the attribute, or else the page's color-scheme", async () => {
  const themes = ['', 'theme="light"', 'theme="dark"', 'theme="auto"'];
  const { page } = await open(themes.map((theme) => snippet(FAILING, theme)).join(''), {
    colorScheme: 'dark',
  });
  const areDark = () =>
    page
      .locator('[part=widget]')
      .evaluateAll((frames) =>
        frames.map((frame) => getComputedStyle(frame).backgroundColor !== 'rgb(255, 255, 255)'),
      );
  await eventually(areDark).toEqual([false, false, true, true]);
  await page.evaluate(() => (document.documentElement.style.colorScheme = 'dark'));
  expect(await areDark()).toEqual([true, false, true, true]);
});

test('the manifest and the docs list what the elements have', async () => {
  const { page, widget } = await open(everything());
  await widget().run();
  const { declarations } = JSON.parse(read(JSON.parse(read('package.json')).customElements)).modules[0];
  expect(declarations.map(({ tagName }) => tagName)).toEqual(['zig-snippet', 'zig-compare']);
  const names = (items) => items.map(({ name }) => name).sort();
  const docs = read('docs/embedding.md');

  for (const { tagName, attributes, members, cssParts, cssProperties } of declarations) {
    const real = await page.evaluate((tag) => {
      const type = customElements.get(tag);
      const roots = [...document.querySelectorAll('zig-snippet, zig-compare')].map(
        ({ shadowRoot }) => shadowRoot,
      );
      const parts = roots.flatMap((root) => [...root.querySelectorAll('[part], [exportparts]')]);
      const own = [type.prototype, Object.getPrototypeOf(type.prototype)].flatMap(Object.getOwnPropertyNames);
      const unique = (items) => [...new Set(items)].sort();
      const reflects = (name) => Object.assign(new type(), { [name]: 'x' }).hasAttribute(name);
      const members = own.filter((name) => !/^(?:constructor|render|runVariants|\w+Callback)$/.test(name));
      const rules = roots[0].adoptedStyleSheets.flatMap((sheet) => [...sheet.cssRules]);
      return {
        attributes: unique(members.filter(reflects)),
        members: unique(members),
        parts: unique(parts.map((part) => part.getAttribute('part') ?? part.getAttribute('exportparts'))),
        properties: unique(
          rules
            .map(({ cssText }) => cssText)
            .join()
            .match(/--zigpen-[\w-]+/g),
        ),
      };
    }, tagName);
    expect(real).toEqual({
      attributes: names(attributes.filter(({ fieldName }) => fieldName)),
      members: names(members),
      parts: names(cssParts),
      properties: names(cssProperties),
    });
    const documented = names([...attributes, ...cssParts, ...cssProperties]).map((name) =>
      name.replace('--zigpen-', ''),
    );
    expect(documented.filter((name) => !docs.includes(`\`${name}\``))).toEqual([]);
  }
});
