import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { LIMITS } from '../../common/schema/limits.ts';
import { DEFAULT_CACHE_DIR } from '../../server/install/installed.ts';
import { fetchPackage } from '../../server/packages/fetch-package.ts';
import { hashFor, keyOfHash } from '../../server/packages/package-hash.ts';
import { folderWith, zigpen } from '../support/cli.ts';
import { startTestServer, type TestServer } from '../support/server.ts';
import { ownFrames } from '../support/zig.ts';
import { manifest, messages, script } from './support.ts';
import { archiveOf, startPackageHost, type PackageHost } from './package-host.ts';

let host: PackageHost;
let server: TestServer;
beforeAll(async () => {
  host = await startPackageHost();
  server = await startTestServer({ packageHosts: [host.host] });
});
afterAll(async () => {
  host.close();
  await server.close();
});

const evict = (hash: string) =>
  fs.rmSync(path.join(DEFAULT_CACHE_DIR, 'packages', keyOfHash(hash)!), { force: true });

/** Each call makes a package that no cache has seen. */
async function publish(name: string, source: string, { dependencies = '', build = '' } = {}) {
  const files = {
    'build.zig': `pub fn build(b: *@import("std").Build) void {\n    const own = b.addModule("${name}", .{ .root_source_file = b.path("src/${name}.zig") });\n    ${build || '_ = own;'}\n}\n`,
    'build.zig.zon': manifest(name, dependencies),
    [`src/${name}.zig`]: source,
    'src/unique': randomUUID(),
  };
  const route = `/${randomUUID()}.tar.gz`;
  const url = host.serve(route, archiveOf(files));
  const hash = hashFor('0.17', await fetchPackage(url, { hosts: [host.host] }));
  onTestFinished(() => evict(hash));
  const fetches = () => host.requests.filter((each) => each === route).length - 1;
  return {
    files,
    url,
    hash,
    fetches,
    entry: (more = '') => `.${name} = .{ .url = "${url}", .hash = "${hash}"${more} },`,
  };
}

const DIGITS = "pub fn parse(c: u8) !u8 {\n    return if (c > '9') error.NotDigit else c - '0';\n}\n";

const userOf = (name: string, dependencies: string, zig = '0.17') => ({
  zig,
  files: {
    'build.zig': script(`const app = exe(b, "app", "src/main.zig");
if (b.lazyDependency("${name}", .{})) |found| app.root_module.addImport("dep", found.module("${name}"));
_ = runStep(b, "run", app);`),
    'build.zig.zon': manifest('app', dependencies),
    'src/main.zig': 'pub fn main() !void {\n    _ = try @import("dep").parse(\'x\');\n}\n',
  },
});

test.for(['0.17', '0.13'])(
  'on %s, a trace crosses a lazy and a transitive package, each fetched once',
  async (zig) => {
    const digits = await publish('digits', DIGITS);
    const unused = await publish('unused', '');
    const numbers = await publish(
      'numbers',
      'pub fn parse(c: u8) !u8 {\n    return try @import("digits").parse(c);\n}\n',
      {
        dependencies: digits.entry(),
        build: 'own.addImport("digits", b.dependency("digits", .{}).module("digits"));',
      },
    );
    const project = userOf('numbers', numbers.entry(', .lazy = true') + unused.entry(', .lazy = true'), zig);
    const [result, checked] = await Promise.all([server.client.run(project), server.client.check(project)]);
    expect(messages(result)).toEqual([]);
    expect(ownFrames(result.errorReturnTrace).map((frame) => frame.replace(/:\d+$/, ''))).toEqual([
      'parse digits/src/digits.zig:2',
      'parse numbers/src/numbers.zig:2',
      'main src/main.zig:2',
    ]);
    expect([digits, numbers, unused].map(({ fetches }) => fetches())).toEqual([1, 1, 0]);
    expect(checked.project!.packages).toEqual([
      { name: 'numbers', hash: numbers.hash },
      { name: 'digits', hash: digits.hash },
    ]);
    expect(await server.client.packageSource(digits.hash, 'src/digits.zig')).toBe(DIGITS);
    await expect(server.client.packageSource(digits.hash, '../x')).rejects.toMatchObject({ status: 404 });
  },
);

test('a missing or wrong hash gives the right one as a fix, and nothing is built', async () => {
  const { url, hash, fetches, entry } = await publish('digits', DIGITS);
  const wrong = [`${hash.slice(0, -4)}AAAA`, hash.replace('1.2.3', '9.9.9'), 'nonsense'];
  for (const given of ['', ...wrong.map((each) => `, .hash = "${each}"`)]) {
    const project = userOf('digits', `.digits = .{ .url = "${url}"${given} },`);
    const { status, diagnostics } = await server.client.run(project);
    expect(status).toBe('compile_error');
    expect(diagnostics[0]!.message).toContain(given ? 'hash mismatch' : 'missing hash');
    const [{ file, line, column, endColumn, text }] = diagnostics[0]!.fixes![0]!.edits as [never];
    const source = project.files[file as 'build.zig.zon'].split('\n')[line - 1]!;
    expect(source.slice(0, column - 1) + text + source.slice(endColumn - 1)).toContain(entry());
  }
  expect(fetches()).toBe(1);
});

test('adding a package gives its name, hash and modules', async () => {
  const { url, hash } = await publish('digits', DIGITS);
  expect(await server.client.addPackage(url, { zig: '0.16' })).toEqual({
    name: 'digits',
    url,
    hash,
    modules: ['digits'],
  });
  expect((await server.client.addPackage(url, { zig: '0.13' })).hash).toMatch(/^1220/);
  await expect(server.client.addPackage(`${url}.gone`)).rejects.toMatchObject({
    status: 422,
    message: expect.stringContaining('HTTP 404'),
  });
});

test.for([
  ['.a = .{ .path = "../a" }', 'The dependency "a" names "../a", which is outside the project.'],
  ['.a = .{ .path = "libs/a" }', 'names the folder "libs/a", which has no files'],
  ['.a = .{ .lazy = true }', "dependency requires location field, one of 'url' or 'path'."],
  ['.a = .{ .url = "ftp://localhost/a.tar" }', 'is not an https, http or git+https URL'],
  ['.a = .{ .url "x" }', "expected ',' after initializer"],
  [
    Array.from({ length: LIMITS.packages + 1 }, (_, n) => `.p${n} = .{ .url = "u${n}" },`).join(''),
    'over the limit of 64 packages',
  ],
])('the manifest is refused at its line: %#', async ([dependencies, cause]) => {
  const [message, ...others] = messages(await server.client.run(userOf('a', dependencies!)));
  expect(message).toMatch(/^build.zig.zon:5: /);
  expect(message).toContain(cause);
  expect(others).toEqual([]);
});

test('a shared project outlives its URLs and the cache', async () => {
  const digits = await publish('digits', DIGITS);
  const { id } = await server.client.share({
    variants: [{ name: 'a', ...userOf('digits', digits.entry(', .lazy = true')) }],
  });
  evict(digits.hash);
  const offline = await startTestServer({ dataDir: server.dataDir, packageHosts: ['none'] });
  onTestFinished(offline.close);
  const { rows } = await offline.client.compare(await offline.client.snippet(id));
  expect(rows[0]!.results[0]).toMatchObject({ error: 'NotDigit' });
  expect(digits.fetches()).toBe(1);
});

test('sharing fetches again a package that left the cache after its check, or refuses', async () => {
  const [digits, gone] = [await publish('digits', DIGITS), await publish('digits', DIGITS)];
  const variantOf = ({ entry }) => ({ name: 'a', ...userOf('digits', entry(', .lazy = true')) });
  for (const each of [digits, gone]) {
    const { name, ...program } = variantOf(each);
    expect((await server.client.check(program)).ok).toBe(true);
    evict(each.hash);
  }
  host.serve(new URL(gone.url).pathname, (response) => response.writeHead(404).end());
  // The server also holds a package in memory, for ten minutes.
  const now = performance.now.bind(performance);
  const later = vi.spyOn(performance, 'now').mockImplementation(() => now() + 11 * 60_000);
  onTestFinished(() => later.mockRestore());

  await server.client.share({ variants: [variantOf(digits)] });
  expect(digits.fetches()).toBe(2);
  await expect(server.client.share({ variants: [variantOf(gone)] })).rejects.toMatchObject({
    status: 503,
    message: expect.stringContaining('HTTP 404'),
  });
});

test('`zigpen package add` serves a machine with no network, whose CLI runs a folder', async () => {
  const digits = await publish('digits', DIGITS);
  const { files } = userOf('digits', digits.entry());
  const caches = Object.fromEntries(
    ['.zig-cache', 'zig-out', 'zig-pkg'].flatMap((dir) =>
      Array.from({ length: 200 }, (_, n) => [`${dir}/${n}`, '']),
    ),
  );
  const options = {
    cwd: folderWith({ ...files, ...caches }),
    env: { ZIGPEN_DATA_DIR: folderWith(), ZIGPEN_PACKAGE_HOSTS: 'none' },
  };
  const run = (...args: string[]) => zigpen(['run', '--zig', '0.17', '.', ...args], options);

  expect(await run()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('this server fetches from no host'),
  });
  const added = await zigpen(['package', 'add', folderWith({ ...digits.files, '.git/HEAD': '' })], options);
  expect(added).toMatchObject({ code: 0, stdout: `${digits.hash}\n` });
  expect(await run('--step', 'run')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^error: NotDigit\ndigits\/src\/digits.zig:2/),
  });
  expect((await run('-Dfast')).stderr).toContain('has no option "fast"');
  expect(await zigpen(['package', 'add', 'nowhere'], options)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no such file'),
  });
  expect(digits.fetches()).toBe(0);
});
