import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parsePage } from '../../server/cli/snippets/parse-page.ts';
import { blockText } from '../../common/markup/block-text.ts';
import { readEmphasis } from '../../common/markup/emphasis.ts';
import { isPre, isWidget, zigBlockOf } from '../../common/markup/find-blocks.ts';
import { findAll } from '../../common/markup/nodes.ts';
import { programPath, snippetPath } from '../../common/markup/precompiled.ts';
import { readWidget } from '../../common/markup/read-widget.ts';
import { resolveWidget } from '../../common/markup/resolve-widget.ts';
import { BLOCKS } from './blocks.ts';
import { pre } from './support.ts';

const rootOf = (markup: string) => parsePage(Buffer.from(markup)).root;
const zigBlocks = (markup: string) =>
  findAll(rootOf(markup), isPre)
    .flatMap((block) => zigBlockOf(block) ?? [])
    .filter(({ isLeftAlone }) => !isLeftAlone);

const SHARED = {
  variants: [
    { name: 'A', source: 'a', optimize: 'ReleaseSafe' as const },
    { name: 'B', source: 'b' },
  ],
  inputs: [{ name: 'One', stdin: '1', args: ['x'] }],
};

const contentOf = async (markup: string, file: Uint8Array = Buffer.from('fetched\n')) =>
  resolveWidget(
    readWidget(findAll(rootOf(markup), isWidget)[0]!, () => null),
    {
      file: async () => file,
      snippet: async () => SHARED,
    },
  );

test.each(BLOCKS)('%s is read back, in a widget and as a block to upgrade', async (_name, markup, text) => {
  const { variants } = await contentOf(`<zig-snippet wrap="off">${markup}</zig-snippet>`);
  expect(variants[0]!.program.files).toEqual({ 'main.zig': text });
  const blocks = zigBlocks(`<div class="post"><p>Before</p>${markup}</div>`);
  expect(blocks.map((block) => readEmphasis(blockText(block.pre)).text)).toEqual([text]);
  expect(blocks[0]!.wrapper.parentElement!.getAttribute('class')).toBe('post');
});

test('any lines come back from under any indentation', () => {
  const line = fc.stringMatching(/^[ a-z<>&;"\\/1é]*$/);
  const property = fc.property(fc.array(line), fc.stringMatching(/^[ \t]*$/), (middle, indent) => {
    const lines = ['first', ...middle, 'last'];
    const [block] = findAll(
      rootOf(pre(`\n${lines.map((text) => indent + text).join('\n')}\n${indent}`)),
      isPre,
    );
    expect(blockText(block!)).toBe(`${lines.join('\n')}\n`);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  '<pre><code class="language-zigzag">a</code></pre>',
  '<pre class="language-c">a</pre>',
  '<p><code class="language-zig">a</code></p>',
  '<div data-no-run><p>Text</p><pre class="language-zig">a</pre></div>',
  '<zig-snippet><pre class="language-zig">a</pre></zig-snippet>',
  '<div class="language-zig"><p>A whole article about Zig</p><pre>$ zig run</pre></div>',
])('%s is not upgraded', (markup) => {
  expect(zigBlocks(markup)).toEqual([]);
});

test("a comparison's attributes are its variants' defaults", async () => {
  const { variants, inputs } = await contentOf(`<zig-compare optimize="releasefast" stdin="" args="a 'b c'">
    <zig-snippet name="One" src="one.zig" flow="off"><pre>fallback</pre>
      <div data-file="lib/two.zig"><pre>two</pre></div></zig-snippet>
    <pre data-name="Two" data-optimize="Debug" data-mode="test">bare</pre></zig-compare>`);
  expect(variants).toEqual([
    {
      name: 'One',
      hidden: { 'main.zig': [], 'lib/two.zig': [] },
      program: {
        optimize: 'ReleaseFast',
        flow: false,
        files: { 'main.zig': 'fetched\n', 'lib/two.zig': 'two\n' },
      },
    },
    {
      name: 'Two',
      hidden: { 'main.zig': [] },
      program: { mode: 'test', optimize: 'Debug', flow: true, files: { 'main.zig': 'bare\n' } },
    },
  ]);
  expect(inputs).toEqual([{ name: '', stdin: '', args: ['a', 'b c'] }]);
});

test("a widget's attributes outrank a shared snippet's own", async () => {
  expect(await contentOf('<zig-snippet snippet="id" mode="test" stdin="2"></zig-snippet>')).toEqual({
    variants: [
      {
        name: 'A',
        hidden: {},
        program: { mode: 'test', optimize: 'ReleaseSafe', flow: false, files: { 'main.zig': 'a' } },
      },
    ],
    inputs: [{ name: 'One', stdin: '2', args: ['x'] }],
  });
});

test('a shared snippet can be one variant of a comparison', async () => {
  const { variants } = await contentOf(
    '<zig-compare><zig-snippet snippet="id"></zig-snippet><pre>c</pre></zig-compare>',
  );
  expect(variants.map(({ name, program }) => [name, program.files['main.zig']])).toEqual([
    ['A', 'a'],
    ['', 'c\n'],
  ]);
});

test.each([
  ['UTF-16', Buffer.from('\uFEFFé\r\n', 'utf16le')],
  ['a byte-order mark', Buffer.from('\uFEFFé\n')],
  ['CRLF', Buffer.from('é\r\n')],
])('a src with %s reads as the clean file', async (_name, bytes) => {
  const { variants } = await contentOf('<zig-snippet src="a.zig"></zig-snippet>', bytes);
  expect(variants[0]!.program.files).toEqual({ 'main.zig': 'é\n' });
});

test.each([
  ['<zig-snippet> </zig-snippet>', 'There is no code'],
  ['<p><zig-snippet><pre>a</pre></zig-snippet></p>', 'A <pre> cannot be inside a <p>'],
  ['<zig-snippet optimize="Fast">a</zig-snippet>', 'optimize="Fast" is not one of Debug,'],
  ['<zig-snippet args="\'a">a</zig-snippet>', "In args: A ' is not closed"],
  ['<zig-snippet><pre>a</pre><pre>b</pre></zig-snippet>', 'Two blocks are both main.zig'],
  ['<zig-snippet><pre data-file="a.zig">a</pre></zig-snippet>', 'There is no main.zig'],
  ['<zig-compare><pre>a</pre><pre data-file="b.zig">b</pre></zig-compare>', "Put b.zig in its variant's"],
  ['<zig-snippet src="old.zig"></zig-snippet>', 'old.zig: The source is not UTF-8'],
  [`<zig-compare>${'<pre>a</pre>'.repeat(5)}</zig-compare>`, 'takes 1 to 4 blocks or snippets, and has 5'],
])('%s is refused with its cause', async (markup, cause) => {
  await expect(contentOf(markup, Buffer.from('caf\xe9', 'latin1'))).rejects.toThrow(cause);
});

test("a built site's files are named by 64-bit FNV-1a", () => {
  // The published test vector for "a".
  expect(snippetPath('a')).toBe('snippets/af63dc4c8601ec8c.json');
  expect(programPath({ source: 'a' })).not.toBe(programPath({ source: 'a', flow: true }));
});
