import fs from 'node:fs';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { decodeLink, encodeLink } from '../../web/playground/storage/link.ts';
import { toPen, toSaved } from '../../web/playground/pen.ts';

const fixture = (name) => fs.readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8').trim();
const LINK = fixture('link-v1.txt');
const { pen } = JSON.parse(fixture('draft-v1.json'));
const linkTo = (text) => `#v1.${deflateSync(text).toString('base64url')}`;

test('a version 1 link still opens', async () => {
  expect(await decodeLink(LINK)).toEqual(pen);
});

test('every field survives the page and a new link', async () => {
  const link = await encodeLink(toSaved(toPen(pen)));
  expect(link).toMatch(/^#v1\.[\w-]+$/);
  expect(await decodeLink(link)).toEqual(pen);
});

test.each([
  ['cut short', LINK.slice(0, -9), 'damaged'],
  ['not base64', '#v1.%%%', 'damaged'],
  ['of something else', linkTo('{"variants":[]}'), 'damaged'],
  ['of a later version', LINK.replace('v1', 'v2'), 'version 2'],
  ['too large', linkTo(' '.repeat(33 << 20)), 'more than 32 MiB'],
])('a link that is %s says so', async (_, link, message) => {
  await expect(decodeLink(link)).rejects.toThrow(message);
});
