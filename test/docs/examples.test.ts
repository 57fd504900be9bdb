import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../server/support/package.ts';
import { SETTING_KEYS, variableOf } from '../../server/support/settings.ts';
import { runDocExamples } from '../support/doc-examples.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const read = (page: string) => fs.readFileSync(path.join(PACKAGE_ROOT, page), 'utf8');

test.each([
  'docs/api.md',
  'docs/cli.md',
  'docs/library.md',
  'docs/projects.md',
  'docs/tutorial.md',
  'docs/values.md',
])(
  'the examples of %s print what it shows',
  async (page) => {
    const { commands } = await runDocExamples(page, server.url);
    expect(commands).toHaveLength(read(page).match(/^\$ /gm)!.length);
  },
  600_000,
);

test('docs/hosting.md has a row for every setting, and for no other', () => {
  const rows = [...read('docs/hosting.md').matchAll(/^\| `([A-Z_]+)` /gm)].map(([, name]) => name);
  expect(rows).toEqual(SETTING_KEYS.map(variableOf));
});

test('docs/api.md names every route', async () => {
  const { paths } = await (await fetch(`${server.url}/api/v1/openapi.json`)).json();
  const page = read('docs/api.md');
  expect(Object.keys(paths).filter((route) => !page.includes(` ${route}\``))).toEqual([]);
});
