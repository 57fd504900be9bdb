import { createHash } from 'node:crypto';
import { brotliDecompressSync, gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { ApiError, createClient } from '../../client/index.ts';
import { assemblyReplySchema } from '../../common/schema/assembly.ts';
import * as replies from '../../common/schema/replies.ts';
import { resultSchema } from '../../common/schema/result.ts';
import { postJson, problemDetail, rawGet } from '../support/http.ts';
import { ECHO, ENDLESS_RUN, FAILING, printing } from '../support/programs.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const api = (route: string) => `${server.url}/api/v1/${route}`;
const postPacked = (body: Buffer<ArrayBuffer>, encoding = 'gzip') =>
  fetch(api('run'), { method: 'POST', body, headers: { 'content-encoding': encoding } });
const postRaw = (route: string, body: BodyInit, type = 'application/x-www-form-urlencoded') =>
  fetch(api(route), { method: 'POST', headers: { 'content-type': type }, body });

describe('programs', () => {
  test('a program that fails is a 200 with its trace', async () => {
    const result = resultSchema.strict().parse(await server.client.run({ source: FAILING }));
    expect(result).toMatchObject({ status: 'error', exitCode: 1, error: 'Oops' });
    expect(result.errorReturnTrace.map(({ line }) => line)).toEqual([2, 5]);
  });

  test('a program that does not compile is a 200 with its diagnostics', async () => {
    const source = 'pub fn main() void {\n    nope();\n}\n';
    const diagnostics = [{ file: 'main.zig', line: 2, column: 5 }];
    expect(await server.client.run({ source })).toMatchObject({ status: 'compile_error', diagnostics });
    expect(await server.client.compile({ source })).toMatchObject({ ok: false, artifact: null, diagnostics });
    expect(await server.client.check({ source })).toMatchObject({ ok: false, diagnostics });
  });

  test('each reply has the fields of its schema, and no others', async () => {
    const { client } = server;
    const program = { source: FAILING };
    expect(replies.compileReplySchema.strict().parse(await client.compile(program)).ok).toBe(true);
    expect(replies.checkReplySchema.strict().parse(await client.check(program)).ok).toBe(true);
    const { functions } = replies.inspectReplySchema.strict().parse(await client.inspect(program));
    expect(functions[0]).toMatchObject({ name: 'parse', errors: ['Oops'] });
    const assembly = assemblyReplySchema
      .strict()
      .parse(await client.assembly({ ...program, arch: 'aarch64' }));
    expect(assembly.functions.map(({ name }) => name)).toEqual(['main.parse', 'main.main']);
    await expect(client.assembly({ arch: 'x86_64' })).rejects.toThrow('main.zig');
    expect(replies.formatReplySchema.strict().parse(await client.format('const a=1;')).source).toBe(
      'const a = 1;\n',
    );
    expect(replies.metaSchema.strict().parse(await client.meta())).toMatchObject({
      zigVersion: '0.16.0',
      limits: { files: 64 },
    });
  });

  test('a body that is not JSON is the source, with its options in the query', async () => {
    const response = await postRaw('run?stdin=a%2Bb&args=x&args=y+z&env=WHO=me%3Dyou', ECHO);
    expect(await response.json()).toMatchObject({
      stdout: 'a+b',
      stderr: '[x][y z] for me=you',
      exitCode: 2,
    });
  });

  test('a UTF-16 body with CRLF gives the positions of the clean file', async () => {
    const response = await postRaw(
      'run',
      Buffer.from(`\uFEFF${FAILING.replaceAll('\n', '\r\n')}`, 'utf16le'),
    );
    const clean = await server.client.run({ source: FAILING });
    expect((await response.json()).errorReturnTrace).toEqual(clean.errorReturnTrace);
  });

  test('JSON sent without its type is pointed out', async () => {
    const result = await (await postRaw('run', JSON.stringify({ source: FAILING }))).json();
    expect(result.notices.join()).toContain('Content-Type: application/json');
  });

  test('file names that look like flags or shell words are only names', async () => {
    const files = {
      '-a.zig': 'pub const n = 1;',
      '@b $(x).c': 'int two(void) { return 2; }',
      '-fc.c': 'int four(void) { return 4; }',
    };
    const source =
      'extern fn two() c_int;\nextern fn four() c_int;\npub fn main() u8 { return @intCast(@import("a").n + two() + four()); }';
    expect(await server.client.run({ source, files, modules: { a: '-a.zig' } })).toMatchObject({
      diagnostics: [],
      exitCode: 7,
    });
  }, 600_000);
});

describe('refusals', () => {
  test.each<[string, () => Promise<Response>, number, string]>([
    ['bad JSON', () => postRaw('run', '{"source":', 'application/json'), 400, 'not valid JSON'],
    [
      'JSON that is not UTF-8',
      () => postRaw('run', Buffer.from('"\xe9"', 'latin1'), 'application/json'),
      400,
      'not UTF-8',
    ],
    [
      'deeply nested JSON',
      () => postRaw('run', `${'['.repeat(1e6)}${']'.repeat(1e6)}`, 'application/json'),
      400,
      'JSON object',
    ],
    ['__proto__', () => postRaw('run', '{"source":"","__proto__":{}}', 'application/json'), 400, '__proto__'],
    ['a wrong field', () => postJson(api('check'), { source: '', stdin: '' }), 400, 'Unknown field "stdin"'],
    ['an empty body', () => postRaw('run', ''), 400, 'body is empty'],
    [
      'a legacy code page',
      () => postRaw('run', Buffer.from('// caf\xe9 noir', 'latin1')),
      400,
      'not UTF-8: line 1',
    ],
    [
      'a multipart form',
      () => postRaw('run', '--x', 'multipart/form-data; boundary=x'),
      415,
      '--data-binary',
    ],
    [
      'a wrong parameter',
      () => postRaw('run?optimise=1', FAILING),
      400,
      'Unknown query parameter "optimise"',
    ],
    ['a wrong value of one', () => postRaw('run?flow=maybe', FAILING), 400, 'flow: Must be a boolean'],
    ['a large body', () => postRaw('run', ' '.repeat(4 * 2 ** 20 + 1)), 413, '4 MiB'],
    [
      'a body that unpacks too far',
      () => postPacked(gzipSync(Buffer.alloc(32 * 2 ** 20 + 1))),
      413,
      '32 MiB',
    ],
    ['a body that is not gzip', () => postPacked(Buffer.from(FAILING)), 400, 'not valid gzip'],
    ['another encoding', () => postPacked(Buffer.from(FAILING), 'lzma'), 415, 'Use gzip, deflate or br'],
    ['a wrong method', () => fetch(api('run')), 405, 'takes POST'],
    ['a wrong route', () => fetch(api('nope')), 404, 'no route'],
    ['a missing artifact', () => fetch(api(`artifacts/${'0'.repeat(64)}`)), 404, 'compile the program again'],
    ['a missing snippet', () => fetch(api('snippets/..%2F..%2Fx')), 404, 'no snippet'],
    ['a file outside std', () => fetch(api('std/..%2Fc.zig')), 404, 'has no file'],
  ])('%s', async (_what, send, status, detail) => {
    expect(await problemDetail(send(), status)).toContain(detail);
  });

  test('the client compresses a body that is too large as it is', async () => {
    const files = {
      'main.zig': 'pub fn main() u8 { return @embedFile("data").len >> 20; }',
      data: 'x'.repeat(5 << 20),
    };
    expect(await server.client.run({ files })).toMatchObject({ exitCode: 5 });
  });

  test('a chunked body is held to the limit too', async () => {
    let chunks = 0;
    const body = new ReadableStream({
      pull: (stream) => (chunks++ < 80 ? stream.enqueue(new Uint8Array(2 ** 16)) : stream.close()),
    });
    const response = fetch(api('run'), { method: 'POST', body, duplex: 'half' } as RequestInit);
    expect(await problemDetail(response, 413)).toContain('4 MiB');
  });

  test('a problem points at each wrong field', async () => {
    const { errors } = await (await postJson(api('run'), { files: { 'a/b': 1 }, mode: 'x' })).json();
    expect(errors.map(({ pointer }: { pointer: string }) => pointer)).toEqual(['/files/a~1b', '/mode']);
  });
});

describe('artifacts', () => {
  test.each([
    [55, 'br'],
    [60, 'gzip'],
  ])('of the opening example are at most %i KB on the wire with %s', async (kilobytes, encoding) => {
    for (const { name, ...program } of (await server.client.examples())[0]!.variants) {
      const { url } = (await server.client.compile({ ...program, flow: true })).artifact!;
      const { status, body } = await rawGet(server.url, url, { 'accept-encoding': encoding });
      expect(status).toBe(200);
      expect(body.length).toBeLessThanOrEqual(kilobytes * 1000);
    }
  });

  test('are named by their content, immutable, and compressed as the client asks', async () => {
    const { id, url, bytes } = (await server.client.compile({ source: FAILING })).artifact!;
    const plain = await rawGet(server.url, url, { 'accept-encoding': 'br;q=0' });
    expect([createHash('sha256').update(plain.body).digest('hex'), plain.body.length]).toEqual([id, bytes]);
    expect(plain.headers).toMatchObject({
      'content-type': 'application/wasm',
      'cache-control': expect.stringContaining('immutable'),
    });
    expect(gunzipSync((await rawGet(server.url, url, { 'accept-encoding': 'gzip' })).body)).toEqual(
      plain.body,
    );
    expect(
      brotliDecompressSync((await rawGet(server.url, url, { 'accept-encoding': 'gzip, br' })).body),
    ).toEqual(plain.body);
    expect((await rawGet(server.url, url, { 'if-none-match': plain.headers.etag })).status).toBe(304);
  });
});

describe('the client', () => {
  test('throws a refusal with its problem', async () => {
    const error = await server.client.run({}).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(ApiError);
    expect(error).toMatchObject({
      status: 400,
      message: expect.stringContaining('main.zig'),
      problem: { status: 400 },
    });
  });

  test("rejects with the signal's reason", async () => {
    const signal = AbortSignal.timeout(200);
    await expect(server.client.run({ source: ENDLESS_RUN }, { signal })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
  });

  test('takes an address with a trailing slash, and reads std and the examples', async () => {
    const client = createClient({ server: new URL(server.url) });
    expect((await client.run({ source: printing('hi') })).stderr).toBe('hi');
    expect(await client.stdSource('std/Io/Writer.zig')).toContain('pub fn print(');
    expect((await client.examples())[0]!.variants).toHaveLength(2);
  });
});
