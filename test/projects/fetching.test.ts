import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import * as tar from 'tar';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { LIMITS, MIB } from '../../common/schema/limits.ts';
import { createFileCache } from '../../server/support/file-cache.ts';
import { fetchPackage } from '../../server/packages/fetch-package.ts';
import { hashFor, keyOfHash } from '../../server/packages/package-hash.ts';
import { packageHostsOf, resolveSettings } from '../../server/support/settings.ts';
import { folderWith } from '../support/cli.ts';
import { setProxyVariables, startForwardProxy } from '../support/forward-proxy.ts';
import { manifest, zigOf } from './support.ts';
import { archiveOf, git, startPackageHost, type PackageHost } from './package-host.ts';

let allowed: PackageHost;
let other: PackageHost;
beforeAll(async () => void ([allowed, other] = await Promise.all([startPackageHost(), startPackageHost()])));
afterAll(() => [allowed, other].forEach((each) => each.close()));

const get = (url: string, timeoutMs?: number) => fetchPackage(url, { hosts: [allowed.host], timeoutMs });

const FILES = {
  'build.zig': '',
  'build.zig.zon': manifest('shelf'),
  'src/a.zig': 'a',
  'src/a/é b.zig': 'b',
  'src/Z.zig': '',
  'README.md': 'left out by .paths',
};

describe('the hash is the one that `zig fetch` gives', () => {
  const old = '.{ .name = "old", .version = "0.1.0", .paths = .{""} }';

  test.for<[string, string, Record<string, string>]>([
    ['0.15', 'with a manifest', FILES],
    ['0.16', 'with a manifest', FILES],
    ['0.15', 'with none', { 'lib.c': 'int x;', 'src/lib.h': '' }],
    ['0.14', "with 0.13's manifest", { ...FILES, 'build.zig.zon': old }],
    ['0.13', 'with a manifest', { ...FILES, 'build.zig.zon': old }],
  ])('on %s, %s', async ([release, , files]) => {
    const cwd = folderWith({
      ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`top/${name}`, text])),
      'build.zig': '',
    });
    const links = {
      'link.zig': 'a.zig',
      folder: 'a/',
      'through.zig': 'folder/é b.zig',
      up: '..',
      self: '.',
      loop: 'loop',
    };
    for (const [name, target] of Object.entries(links))
      fs.symlinkSync(target, path.join(cwd, 'top/src', name));
    for (const odd of ['a\\b', 'src/tab\t']) fs.writeFileSync(path.join(cwd, 'top', odd), 'odd');
    tar.c({ cwd, file: path.join(cwd, 'p.tar.gz'), gzip: true, sync: true }, ['top']);
    const { executable, libDir } = zigOf(release);
    const env = { ZIG_LIB_DIR: libDir, ZIG_GLOBAL_CACHE_DIR: path.join(cwd, 'cache') };
    const native = execFileSync(executable, ['fetch', 'p.tar.gz'], { cwd, env }).toString().trim();
    const found = await get(allowed.serve('/p.tar.gz', fs.readFileSync(path.join(cwd, 'p.tar.gz'))));
    expect(hashFor(release, found)).toBe(native);
    expect(keyOfHash(native)).toBe(found.digest.slice(0, 50));
    expect(found.files.get('src/link.zig')).toEqual(found.files.get('src/a.zig'));
    for (const name of ['src/folder/é b.zig', 'src/through.zig'])
      expect(found.files.get(name)).toEqual(found.files.get('src/a/é b.zig'));
    expect([...found.files.keys()].filter((name) => /up|self|loop|\t|\\/.test(name))).toEqual([]);
  });
});

test.for(['tar.xz', 'sha256.tar.xz', 'tar.zst', 'zip'])(
  'a %s archive has the files of a plain tar, unless it is cut short',
  async (kind) => {
    const { digest } = await get(
      allowed.serve('/plain', archiveOf({ 'src/a.zig': 'const a = 1;\n', 'b.txt': 'b\n' }, false)),
    );
    const archive = fs.readFileSync(path.join(import.meta.dirname, `archives/small.${kind}`));
    await expect(get(allowed.serve('/packed', archive.subarray(0, 100)))).rejects.toThrow(
      'archive is damaged',
    );
    expect((await get(allowed.serve('/packed', archive))).digest).toBe(digest);
  },
);

describe('a repository', () => {
  test('is fetched by commit, branch, tag or HEAD, deltas and all', async () => {
    // Files that are nearly the same, so that Git sends some as deltas.
    const text = Array.from({ length: 300 }, (_, n) => `const line${n} = ${n};\n`).join('');
    const files = {
      ...FILES,
      ...Object.fromEntries([1, 2, 3].map((n) => [`src/${n}.zig`, `${text}// ${n}\n`])),
    };
    const dir = folderWith(files);
    git(dir, 'init', '-qb', 'main');
    git(dir, 'add', '.');
    git(dir, 'commit', '-qm', 'first');
    git(dir, '-c', 'tag.gpgsign=false', 'tag', '-am', 'first', 'v1');
    const first = git(dir, 'rev-parse', 'HEAD');
    fs.writeFileSync(path.join(dir, 'src/a.zig'), 'changed');
    git(dir, 'commit', '-qam', 'second');
    const url = allowed.serveRepository('/shelf.git', dir);

    const { digest } = await get(allowed.serve('/first.tar.gz', archiveOf(files)));
    expect(await get(`${url}#${first}`)).toMatchObject({ digest, url: `${url}#${first}` });
    expect(await get(`${url}#v1`)).toMatchObject({ digest, url: `${url}?ref=v1#${first}` });
    git(dir, 'branch', 'ü/1+2', first);
    expect(await get(`${url}#%C3%BC%2F1%2B2`)).toMatchObject({
      digest,
      url: `${url}?ref=%C3%BC%2F1%2B2#${first}`,
    });
    for (const ref of ['', '#main'])
      expect(Buffer.from((await get(url + ref)).files.get('src/a.zig')!).toString()).toBe('changed');
    await expect(get(`${url}#v9`)).rejects.toThrow('has no branch or tag "v9"');
  });

  test('that is a web page is refused', async () => {
    allowed.serve('/page/info/refs', Buffer.from('<html>'));
    await expect(get(`git+http://${allowed.host}/page`)).rejects.toThrow('it is not a Git repository');
  });
});

describe('hosts', () => {
  test('one that is not listed is never asked, on a redirect either', async () => {
    const hidden = other.serve('/p.tar.gz', archiveOf(FILES));
    const redirect = allowed.serve('/moved', (response) =>
      response.writeHead(302, { location: hidden }).end(),
    );
    for (const url of [hidden, redirect, `git+${hidden}`])
      await expect(get(url)).rejects.toThrow(
        `it is on ${other.host}, and this server fetches only from ${allowed.host}`,
      );
    await expect(fetchPackage(hidden, { hosts: ['127.0.0.1'] })).rejects.toThrow(`it is on ${other.host}`);
    expect(other.requests).toEqual([]);
    expect((await fetchPackage(redirect, { hosts: [allowed.host, other.host] })).name).toBe('shelf');
  });

  test("one that refuses a browser's headers, as GitLab does, is fetched from, after a redirect too", async () => {
    const archive = archiveOf(FILES);
    const picky = other.serve('/picky.tar.gz', (response, { headers }) =>
      headers['sec-fetch-mode'] ? response.writeHead(406).end() : response.end(archive),
    );
    const redirect = allowed.serve('/moved', (response) =>
      response.writeHead(302, { location: picky }).end(),
    );
    for (const url of [picky, redirect])
      expect((await fetchPackage(url, { hosts: [allowed.host, other.host] })).name).toBe('shelf');
  });

  test('one that compresses an archive again, unasked, is understood', async () => {
    const url = allowed.serve('/encoded', (response) =>
      response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(archiveOf(FILES))),
    );
    expect((await get(url)).name).toBe('shelf');
  });

  test('by default there are some only for a server on loopback', () => {
    expect(packageHostsOf(resolveSettings({}))).toContain('codeberg.org');
    expect(packageHostsOf(resolveSettings({ host: '0.0.0.0' }))).toEqual([]);
    expect(packageHostsOf(resolveSettings({ packageHosts: ['none'] }))).toEqual([]);
  });
});

describe('behind a proxy', () => {
  const archive = () => allowed.serve('/p.tar.gz', archiveOf(FILES));

  test.for(['http_proxy', 'HTTP_PROXY', 'ALL_PROXY'])('%s is used, with its password', async (name) => {
    const proxy = await startForwardProxy('me:p@ss');
    setProxyVariables({ http_proxy: '', [name]: `me:p%40ss@${proxy.host}` });
    const url = archive();
    expect((await get(url)).name).toBe('shelf');
    expect(proxy.requests).toEqual([`GET ${url}`]);
  });

  test('NO_PROXY and the list of hosts apply to each step of a redirect', async () => {
    const proxy = await startForwardProxy();
    setProxyVariables({ HTTP_PROXY: `http://${proxy.host}`, NO_PROXY: `.internal,${allowed.host}` });
    const target = other.serve('/p.tar.gz', archiveOf(FILES));
    const redirect = allowed.serve('/moved', (response) =>
      response.writeHead(302, { location: target }).end(),
    );
    await expect(get(redirect)).rejects.toThrow(`it is on ${other.host}`);
    expect((await fetchPackage(redirect, { hosts: [allowed.host, other.host] })).name).toBe('shelf');
    expect(proxy.requests).toEqual([`GET ${target}`]);
  });

  test('a repository is fetched through it', async () => {
    const proxy = await startForwardProxy();
    setProxyVariables({ HTTP_PROXY: `http://${proxy.host}` });
    const dir = folderWith(FILES);
    for (const command of ['init -q', 'add .', 'commit -qm first']) git(dir, ...command.split(' '));
    expect((await get(allowed.serveRepository('/proxied.git', dir))).name).toBe('shelf');
    expect(proxy.requests.map((line) => line.split(' ')[0])).toEqual(['GET', 'POST', 'POST']);
  });

  test('HTTPS_PROXY is for https alone, which it tunnels', async () => {
    const proxy = await startForwardProxy();
    setProxyVariables({ HTTPS_PROXY: `http://${proxy.host}` });
    await get(archive());
    // The handshake reaches the host, which speaks no TLS.
    await expect(get(`https://${allowed.host}/p.tar.gz`)).rejects.toThrow('cannot be reached (ERR_SSL_');
    expect(proxy.requests).toEqual([`CONNECT ${allowed.host}`]);
  });

  test('a refusal and a wrong value are named, and the password is not', async () => {
    const proxy = await startForwardProxy('me:right');
    setProxyVariables({ ALL_PROXY: `http://me:wrong@${proxy.host}` });
    for (const scheme of ['http', 'https'])
      await expect(get(`${scheme}://${allowed.host}/p.tar.gz`)).rejects.toThrow(
        /^127[\d.:]+ cannot be reached \(the proxy answered with HTTP 407\)$/,
      );
    setProxyVariables({ HTTP_PROXY: 'http://me:secret@[' });
    await expect(get(archive())).rejects.toThrow(/^HTTP_PROXY is not a URL$/);
  });
});

describe('what is refused', () => {
  function tarWith(name: string, size: number): Buffer {
    const header = new tar.Header({ path: name, size, type: 'File', mode: 0o644 });
    header.encode();
    return Buffer.concat([header.block!, Buffer.alloc(Math.ceil(size / 512) * 512 + 1024)]);
  }

  test.for<[string, () => Parameters<PackageHost['serve']>[1]]>([
    ['larger than the limit of 32 MiB', () => Buffer.alloc(LIMITS.packageBytes + 1)],
    [
      'unpacks to more than the limit of 128 MiB',
      () => gzipSync(tarWith('big', LIMITS.unpackedPackageBytes + MIB), { level: 1 }),
    ],
    ['compressed twice', () => gzipSync(archiveOf(FILES))],
    ['has a ".." part', () => tarWith('../escape', 1)],
    ['is absolute', () => tarWith('/escape', 1)],
    ['archive is damaged', () => archiveOf(FILES).subarray(0, 100)],
    ['is not an archive', () => Buffer.from('<html>')],
    ['build.zig.zon is wrong', () => archiveOf({ 'build.zig.zon': '.{ .name = ' })],
    ['answered with HTTP 500', () => (response) => response.writeHead(500).end()],
    ['redirects more than 5 times', () => (response) => response.writeHead(302, { location: '/bad' }).end()],
    ['is not an https', () => (response) => response.writeHead(302, { location: 'file:///p.tar' }).end()],
  ])('a package that %s', async ([cause, content]) => {
    await expect(get(allowed.serve('/bad', content()))).rejects.toThrow(cause);
  });

  test('a host that never finishes', async () => {
    await expect(
      get(
        allowed.serve('/slow', (response) => response.write('x')),
        200,
      ),
    ).rejects.toThrow('took longer than the limit of 0.2 s');
  });
});

test('the cache keeps to its quota, and drops what was used least recently', async () => {
  const dir = folderWith();
  const cache = createFileCache({ dir, maxBytes: 2 * 4096 });
  for (const [age, key] of ['a', 'b'].entries()) {
    await cache.set(key, new Uint8Array(100));
    fs.utimesSync(path.join(dir, key), age, age);
  }
  await cache.get('a');
  await cache.set('c', new Uint8Array(100));
  await cache.set('huge', new Uint8Array(3 * 4096));
  expect(fs.readdirSync(dir).sort()).toEqual(['a', 'c']);
});
