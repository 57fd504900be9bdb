import { beforeAll, describe, expect, test } from 'vitest';
import { findRelease, RELEASES } from '../../releases/table.ts';
import { initFiles, messages } from '../projects/support.ts';
import { execUntilDone, postJson, problemDetail } from '../support/http.ts';
import { useServer } from '../support/server.ts';
import { withMain } from '../support/zig.ts';
import { NEWEST_FOR, VERSION } from './programs.ts';

const server = useServer();

// A release that is not ready is left untried.
beforeAll(async () => {
  const project = { files: { 'build.zig': 'pub fn build(_: *@import("std").Build) void {}' } };
  for (const program of [{ source: '' }, project])
    await Promise.all(RELEASES.map(({ id }) => server.client.check({ ...program, zig: id })));
});

describe('`zig`', () => {
  test.each([
    [undefined, '0.16.0'],
    ['latest', '0.17.1'],
    ['0.14', '0.14.1'],
    ['0.14.1', '0.14.1'],
  ])('%s is %s', async (zig, version) => {
    expect(await server.client.run({ source: VERSION, zig })).toMatchObject({
      stderr: version,
      zig: version,
    });
  });

  test('is in the query string, and in every reply about a program', async () => {
    for (const route of ['run', 'compile', 'check', 'inspect', 'format']) {
      const reply = await fetch(`${server.url}/api/v1/${route}?zig=0.14`, { method: 'POST', body: VERSION });
      expect((await reply.json()).zig, route).toBe('0.14.1');
    }
  });

  test.each(['0.12', '0.14.0', 'master', 0.14])('%j is refused with the choices', async (zig) => {
    expect(await problemDetail(postJson(`${server.url}/api/v1/run`, { source: '', zig }), 400)).toMatch(
      /^zig: Must be one of "0.17", .*"auto"/,
    );
  });

  test.each([
    ['0.14', '0.14.1'],
    ['0.14.0', '0.14.1'],
    ['', '0.16.0'],
    ['dev', '0.16.0'],
  ])("is codapi's version: %j", async (version, stdout) => {
    const reply = await execUntilDone(server.url, {
      sandbox: 'zig',
      command: 'run',
      version,
      files: { '': VERSION },
    });
    expect(await reply.json()).toMatchObject({ ok: true, stdout });
  });
});

describe('auto', () => {
  test.each(Object.entries(NEWEST_FOR))('finds %s', async (id, source) => {
    expect(await server.client.run({ source, zig: 'auto' })).toMatchObject({
      stderr: 'hi',
      zig: findRelease(id)!.version,
    });
  });

  const OLD_START =
    'const out = std.io.getStdOut().writer();\nconst list: std.ArrayListUnmanaged(u8) = .empty;\n';
  test.each([
    ['a misspelt field', '0.14', withMain(`${OLD_START}try out.print("{d}", .{list.itmes.len});`), 'itmes'],
    [
      'a misspelt name',
      '0.14',
      withMain(`${OLD_START}try out.print("{d}", .{lsit.items.len + list.capacity});`),
      'lsit',
    ],
    [
      'a missing semicolon',
      '0.14',
      withMain(`${OLD_START}try out.print("{d}", .{list.items.len})`),
      "expected ';'",
    ],
    [
      'a typo above main',
      '0.14',
      `fn half(n: u8) u8 { return n.len; }\n${withMain(`${OLD_START}try out.print("{d}", .{half(2) + list.capacity});`)}`,
      'field access',
    ],
    [
      'a typo after code that no pattern knows',
      '0.14',
      withMain('_ = std.DoublyLinkedList(u8);\n_ = std.Random.DefaultPrng;\n_ = std.math.pie;'),
      'pie',
    ],
    ['a typo in code for any release', '0.17', withMain('std.debug.prnt("", .{});'), 'prnt'],
    ['a wrong type', '0.13', withMain('@setCold(false);\nconst n: u8 = "1";\n_ = n;'), "expected type 'u8'"],
  ])('shows %s as %s does', async (_name, id, source, typo) => {
    expect(await server.client.check({ source, zig: 'auto' })).toMatchObject({
      zig: findRelease(id)!.version,
      diagnostics: [{ message: expect.stringContaining(typo) }],
      notices: [expect.stringContaining('No release compiles this program')],
    });
  });

  test('blames the typo in a project, and not the build script on an older release', async () => {
    const files = initFiles('0.17');
    files['build.zig.zon'] = files['build.zig.zon'].replace(/.*minimum_zig_version.*/, '');
    files['src/main.zig'] = withMain('std.debug.prnt("", .{});');
    const checked = await server.client.check({ files, zig: 'auto' });
    expect(checked.zig).toBe('0.17.1');
    expect(messages(checked)).toEqual([expect.stringMatching(/^src\/main.zig:3: .*prnt/)]);
  });

  test('names the release on which a program is valid, though it cannot run here', async () => {
    const source = withMain(
      'try std.fs.File.stdout().writeAll("hi");\nif (try std.posix.fork() == 0) std.posix.exit(0);',
    );
    expect(await server.client.check({ source, zig: 'auto' })).toMatchObject({
      ok: false,
      zig: '0.15.2',
      notices: ['Zig 0.15.2 compiles this program natively, but not to WebAssembly, so it cannot run here.'],
    });
  });

  test("formats with the program's own release, since a newer formatter rewrites builtins", async () => {
    const source = `${NEWEST_FOR['0.14']}const n = @intFromEnum(x);\nconst x: enum { a } = .a;\n`;
    expect((await server.client.format(source, { zig: 'auto' })).source).toContain('@intFromEnum');
    expect((await server.client.format(source, { zig: 'latest' })).source).toContain('@backingInt');
  });
});

describe('a program that fails on its release', () => {
  test.each([
    ['0.17', '0.14'],
    ['0.17', '0.16'],
    ['0.13', '0.17'],
  ])('on %s is told of %s', async (zig, other) => {
    const result = await server.client.run({ source: NEWEST_FOR[other], zig });
    expect(result).toMatchObject({
      status: 'compile_error',
      zig: findRelease(zig)!.version,
      suggestedZig: other,
    });
    expect(result.notices).toEqual([`This program compiles on Zig ${findRelease(other)!.version}.`]);
  });

  test('and named none gets the suggestion, and no new notice', async () => {
    expect(await server.client.run({ source: NEWEST_FOR['0.14'] })).toMatchObject({
      suggestedZig: '0.14',
      notices: [],
    });
  });

  test('and on every other is told of none', async () => {
    expect(await server.client.run({ source: withMain('_ = std.nothing;'), zig: '0.17' })).not.toHaveProperty(
      'suggestedZig',
    );
  });
});

describe('a snippet', () => {
  test('pins latest and auto, and keeps the rest as given', async () => {
    const variants = ['latest', 'auto', '0.13.0', undefined].map((zig) => ({
      name: 'A',
      source: NEWEST_FOR['0.14'],
      zig,
    }));
    const stored = await server.client.snippet((await server.client.share({ variants })).id);
    expect(stored.variants.map(({ zig }) => zig)).toEqual(['0.17', '0.14', '0.13.0', undefined]);
  });

  test('from before there were releases keeps its id, and means 0.16 with 32 bits', async () => {
    const { id } = await server.client.share({ variants: [{ name: 'A', source: 'pub fn main() void {}' }] });
    expect(id).toBe('4dp172o2pchixzv8');
    const { rows } = await server.client.compare(await server.client.snippet(id));
    expect(rows[0].results).toMatchObject([{ zig: '0.16.0', usize: 32 }]);
  });
});

describe.each(RELEASES)('$version', ({ id: zig, version }) => {
  test('is listed as ready', async () => {
    expect((await server.client.meta()).releases).toContainEqual(
      expect.objectContaining({ id: zig, version, ready: true, features: expect.any(Object) }),
    );
  });

  test('gives the file that a frame names, and an index of it', async () => {
    const { errorReturnTrace } = await server.client.run({
      zig,
      source: withMain('_ = try std.fmt.parseInt(u8, "x", 10);'),
    });
    const [{ file, line, sourceLine }] = errorReturnTrace;
    expect((await server.client.stdSource(file, { zig })).split('\n')[line - 1]).toBe(sourceLine);
    const shard = await (await fetch(`${server.url}/std-index/${zig}/fmt.json`)).json();
    expect(shard[file].members).toContainEqual(expect.objectContaining({ name: 'parseInt' }));
    await expect(server.client.stdSource('std/nothing.zig', { zig })).rejects.toMatchObject({ status: 404 });
  });

  test('formats, and reports signatures', async () => {
    const source =
      'const P = struct {\n    fn a(n: u8) !u8 {\n        return if (n > 0) error.B else error.A;\n    }\n};\ninline fn b() ?u16 {\n    return null;\n}\nfn c(_: anytype) void {}\npub fn main() anyerror!void {}\n';
    expect((await server.client.format(source.replaceAll('    ', ''), { zig })).source).toBe(source);
    expect((await server.client.inspect({ source, zig })).functions).toMatchObject([
      { name: 'P.a', returnType: '!u8', errors: ['A', 'B'], returnSize: 4 },
      { name: 'b', returnType: '?u16', errors: null, returnSize: 4 },
      { name: 'main', errors: null },
    ]);
  });

  test('records what a program handles', async () => {
    const source = withMain(
      'f() catch {};\n_ = g() orelse 0;',
      'fn f() !void { return error.Lost; }\nfn g() ?u8 { return null; }',
    );
    expect((await server.client.run({ source, zig, flow: true })).flow).toMatchObject([
      { error: 'Lost', handledAt: { line: 3, column: 5 }, origin: { function: 'f', line: 6, column: 16 } },
      { kind: 'null', handledAt: { line: 4, column: 9 } },
    ]);
  });
});
