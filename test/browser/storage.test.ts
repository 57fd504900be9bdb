import fs from 'node:fs';
import { expect, test } from 'vitest';
import { encodeLink } from '../../web/playground/storage/link.ts';
import { drive, eventually, mainWith, penOf, usePlayground } from './support/playground.ts';

const { server, open } = usePlayground();

const fixture = (name) => fs.readFileSync(new URL(`../web/fixtures/${name}`, import.meta.url), 'utf8').trim();
const MINE = mainWith('// mine');
const storedDrafts = (page) =>
  page.evaluate(() =>
    Object.keys(localStorage)
      .filter((key) => key.startsWith('zigpen:draft:'))
      .map((key) => JSON.parse(localStorage[key])),
  );
const storedSources = async (page) =>
  (await storedDrafts(page)).map(({ pen }) => pen.variants[0].files['main.zig']).sort();

test('a draft survives a reload, and neither an example nor a link replaces it', async () => {
  const ui = await open();
  expect(await storedDrafts(ui.page)).toEqual([]);
  await ui.setCode(MINE);
  await ui.page.getByLabel('Title').fill('My work');
  await ui.page.reload();
  expect(await ui.code()).toBe(MINE);

  await ui.button('Examples').click();
  await ui.dialog.getByRole('button', { name: 'Error or optional?' }).click();
  await eventually(ui.code).toContain('parseMove');
  await ui.setCode('// from the example');
  await ui.page.goto(`${server.url}/${await encodeLink(penOf('// theirs'))}`);
  await eventually(ui.code).toBe('// theirs');
  await ui.setCode('// from the link');
  await eventually(() => ui.page.url()).toBe(`${server.url}/`);
  expect(await storedSources(ui.page)).toEqual(['// from the example', '// from the link', MINE]);

  await ui.button('Drafts').click();
  await ui.button('Delete the draft My work').click();
  expect(await storedDrafts(ui.page)).toHaveLength(2);
  await ui.button('Undo').click();
  await ui.button(/^My work/).click();
  await eventually(ui.code).toBe(MINE);
});

test('two tabs on one draft keep both lines of work', async () => {
  const first = await open(penOf(''));
  await first.setCode('// shared');
  const second = drive(await first.page.context().newPage());
  await second.page.goto(server.url);
  await second.setCode('// second');
  await eventually(() => storedSources(first.page)).toEqual(['// second']);
  await first.setCode('// first');
  expect(await storedSources(first.page)).toEqual(['// first', '// second']);
});

test('a version 1 draft still opens and saves unchanged; unknown ones are left alone', async () => {
  const ui = await open(penOf(''));
  const draft = fixture('draft-v1.json');
  const others = { 'zigpen:draft:later': '{"version":2,"savedAt":9e12}', 'zigpen:draft:torn': '{"vers' };
  await ui.page.evaluate((items) => void Object.assign(localStorage, items), {
    'zigpen:draft:frozen': draft,
    ...others,
  });
  await ui.page.goto(server.url);
  await ui.run();
  expect(await ui.output('stderr')).toBe('héllo 3 255\n');
  await ui.page.getByLabel('Title').fill('Renamed');
  const { 'zigpen:draft:frozen': saved, ...rest } = await ui.page.evaluate(() => ({ ...localStorage }));
  expect(JSON.parse(saved)).toEqual({
    version: 1,
    savedAt: expect.any(Number),
    pen: { ...JSON.parse(draft).pen, title: 'Renamed' },
  });
  expect(rest).toEqual(others);
});

test('a full storage is reported, and the code stays', async () => {
  const ui = await open(penOf(''));
  await ui.page.evaluate(() => {
    for (let size = 1 << 23; size > 0; size >>= 1) {
      try {
        localStorage.setItem(`filler${size}`, 'x'.repeat(size));
      } catch {
        // Try a smaller piece.
      }
    }
  });
  await ui.setCode(MINE);
  expect(await ui.page.getByRole('alert').innerText()).toContain('not saved');
  await ui.button('Drafts').click();
  await ui.button('Start blank').click();
  await ui.button('Go back to it').click();
  await eventually(ui.code).toBe(MINE);
});

test.each(['Short link', 'Self-contained link'])(
  'a %s carries files, modules, options and inputs',
  async (kind) => {
    const ui = await open(fixture('link-v1.txt'), { permissions: ['clipboard-read', 'clipboard-write'] });
    await ui.button('Share').click();
    await ui.button(`Copy ${kind}`).click();
    await ui.button(`Copied ${kind}`).waitFor();
    const link = await ui.page.evaluate(() => navigator.clipboard.readText());
    expect(link.slice(server.url.length)).toMatch(kind === 'Short link' ? /^\/s\/[\w-]+$/ : /^\/#v1\./);

    const reader = await open(link.slice(server.url.length + 1));
    await reader.page.getByLabel('Title').fill('Mine now');
    const [{ pen }] = await storedDrafts(reader.page);
    const { variants, inputs } = JSON.parse(fixture('draft-v1.json')).pen;
    expect(pen).toMatchObject({ variants, inputs });
  },
);

test.each([
  ['s/AAAAAAAAAAAA', /snippet/i],
  ['#v1.eJyrVipL', /damaged/],
  ['?example=nope', /no example called "nope"/],
])('the bad address /%s says what is wrong, and leaves a page to work in', async (path, message) => {
  const ui = await open(path);
  expect(await ui.page.getByRole('alert').innerText()).toMatch(message);
  expect(await ui.code()).toContain('pub fn main');
});

test('Markdown holds the code, the difference and the output, in fences that they cannot close', async () => {
  const ui = await open(penOf(mainWith('std.debug.print("```\\n", .{});'), mainWith('return error.Nope;')));
  await ui.run();
  await ui.button('Share').click();
  const link = await ui.page.getByRole('textbox', { name: 'Short link' }).inputValue();
  const markdown = await ui.page.getByRole('textbox', { name: 'Markdown' }).inputValue();
  expect(markdown).toContain(`### B: Design 2\n\n\`\`\`zig\n${mainWith('return error.Nope;')}\`\`\``);
  expect(markdown).toContain('A exits with 0; B fails with error.Nope from line 3 in main.');
  expect(markdown).toContain('stderr:\n\n````text\n```\n````');
  expect(markdown).toContain(`(${link})`);
});
