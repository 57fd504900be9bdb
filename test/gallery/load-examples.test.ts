import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loadExamples } from '../../server/support/load-examples.ts';
import { comparisonSchema } from '../../common/schema/comparison.ts';

const examples = await loadExamples();

async function galleryOf(folder, manifest) {
  const root = await fs.mkdtemp(path.join(os.tmpdir(), 'zigpen-gallery-'));
  onTestFinished(() => fs.rm(root, { recursive: true }));
  await fs.mkdir(path.join(root, folder));
  await fs.writeFile(path.join(root, folder, 'example.json'), JSON.stringify(manifest));
  return root;
}

test('the opening example comes first, with its two designs', () => {
  expect(examples[0]).toMatchObject({
    id: 'error-or-optional',
    variants: [
      { name: 'Error union', source: expect.stringContaining(') !Move {') },
      { name: 'Optional', source: expect.stringContaining(') ?Move {') },
    ],
  });
});

test('ids are unique', () => {
  expect(new Set(examples.map(({ id }) => id)).size).toBe(examples.length);
});

test.each(examples)('$id can be shared, and fits side by side', ({ variants, inputs }) => {
  expect(comparisonSchema.safeParse({ variants, inputs }).error).toBeUndefined();
  const texts = variants.flatMap(({ source = '', files = {} }) => [source, ...Object.values(files)]);
  expect(texts.flatMap((text) => text.split('\n')).filter((line) => line.length > 66)).toEqual([]);
});

const manifest = {
  group: '',
  title: '',
  description: '',
  zig: '0.17',
  variants: [{ name: 'A', source: 'a.zig' }],
  inputs: [],
};

test.each([
  ['no-number', manifest, /no-number: its folder must be named/],
  ['01-lost', manifest, /01-lost: .*a\.zig/],
  ['01-typo', { ...manifest, tilte: '' }, /01-typo: .*tilte/],
])('a broken example (%s) is named with its fault', async (folder, content, message) => {
  await expect(loadExamples(await galleryOf(folder, content))).rejects.toThrow(message);
});
