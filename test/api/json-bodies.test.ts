import { expect, test } from 'vitest';
import { INPUT_FIELDS, PROGRAM_FIELDS } from '../../common/schema/fields.ts';
import { postJson, problemDetail } from '../support/http.ts';
import { printing } from '../support/programs.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const source = printing('é');
const nulls = (fields: object) => Object.fromEntries(Object.keys(fields).map((name) => [name, null]));
const post = (route: string, body: unknown) => postJson(`${server.url}/api/v1/${route}`, body);
const formatBytes = (body: Buffer) =>
  fetch(`${server.url}/api/v1/format`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: new Uint8Array(body),
  });

test('null for an optional field means absent, at any depth', async () => {
  const run = await post('run', { ...nulls(PROGRAM_FIELDS), ...nulls(INPUT_FIELDS), source });
  expect(await run.json()).toMatchObject({ exitCode: 0, stderr: 'é', usize: 32 });

  const shared = await post('snippets', {
    title: null,
    variants: [{ ...nulls(PROGRAM_FIELDS), name: 'A', source }],
    inputs: [{ ...nulls(INPUT_FIELDS), name: 'a' }],
  });
  expect(await shared.json()).toEqual(
    await server.client.share({ variants: [{ name: 'A', source }], inputs: [{ name: 'a' }] }),
  );
});

test("null leaves the query string's value standing", async () => {
  expect(await problemDetail(post('format?zig=0.1', { source, zig: null }), 400)).toContain('zig: Must be');
});

test.each([
  ['compare', { variants: [{ name: null, source }] }, 'variants[0].name: Must be a string'],
  ['run', { source, args: [null] }, 'args[0]: Must be a string'],
  ['run', { source, env: { A: null } }, 'env.A: Must be a string'],
  ['run', { source, optimise: null }, 'Unknown field "optimise"'],
])('any other null is refused: %s %j', async (route, body, cause) => {
  expect(await problemDetail(post(route, body), 400)).toContain(cause);
});

const json = `${JSON.stringify({ source }, null, 4).replaceAll('\n', '\r\n')}\r\n`;
test.each([
  ['UTF-16 with a mark', Buffer.from(`\uFEFF${json}`, 'utf16le')],
  ['UTF-16 with none', Buffer.from(json, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(`\uFEFF${json}`, 'utf16le').swap16()],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${json}`)],
])('JSON saved as %s is read', async (_name, body) => {
  expect(await (await formatBytes(body)).json()).toMatchObject({ ok: true, source });
});

test('JSON in a legacy code page is refused', async () => {
  expect(await problemDetail(formatBytes(Buffer.from(json, 'latin1')), 400)).toContain('not UTF-8');
});
