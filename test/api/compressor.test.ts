import fs from 'node:fs';
import { brotliDecompressSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { createCompressor } from '../../server/http/compressor.ts';

test('what is asked for again is compressed better, in the background', async () => {
  const bytes = fs.readFileSync(new URL('../../docs/hosting.md', import.meta.url));
  const compressor = createCompressor();
  const ask = () => compressor.compress('page', bytes, 'br');
  const first = await ask();
  expect(await ask()).toBe(first);
  await expect.poll(async () => (await ask()).length).toBeLessThan(first.length);
  expect(brotliDecompressSync(await ask())).toEqual(bytes);
});
