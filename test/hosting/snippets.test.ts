import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createClient, type Comparison } from '../../client/index.ts';
import { CLI, folderWith, startDaemon } from '../support/cli.ts';
import { eventually } from '../support/http.ts';
import { startTestServer } from '../support/server.ts';

const snippet = (mark: number, size: number) => ({
  variants: [{ name: `${mark}`, source: '/'.repeat(size) }],
});

async function serve(dataDir: string) {
  const server = await startTestServer({ dataDir, logLevel: 'silent' });
  onTestFinished(server.close);
  return server.client;
}

// Links are out in the world: neither the id of this content nor the reading of this record may change.
const FROZEN_ID = '0wgzgjpzh1r0ldbi';
const FROZEN_RECORD =
  '{"version":1,"comparison":{"variants":[{"source":"// é\\n","files":{"b.txt":"b","a.bin":{"base64":"AP8="}},"optimize":"ReleaseSafe","name":"A"}],"inputs":[{"args":["x"],"env":{"B":"1","A":"2"},"name":"one"}]}}';

test('a snippet keeps its title and description, and is embedded under that title', async () => {
  const server = await startTestServer();
  onTestFinished(server.close);
  const captioned = { title: '<b>Mine', description: 'See `main`.', ...snippet(1, 2) };
  const { id, url } = await server.client.share(captioned);
  expect(await server.client.snippet(id)).toEqual(captioned);
  const oembed = await (await fetch(`${server.url}/api/v1/oembed?url=${server.url}${url}`)).json();
  expect(oembed).toMatchObject({ title: '<b>Mine', html: expect.stringContaining('title="&lt;b&gt;Mine"') });
  await expect(server.client.share({ ...captioned, title: 'x'.repeat(201) })).rejects.toThrow(/title/);
});

test('the first format is still read, and its content still has the same id', async () => {
  const { comparison } = JSON.parse(FROZEN_RECORD);
  const client = await serve(folderWith({ [`snippets/${FROZEN_ID}.json`]: FROZEN_RECORD }));
  expect((await client.share(comparison)).id).toBe(FROZEN_ID);
  expect(await client.snippet(FROZEN_ID)).toEqual(comparison);
});

test('a record from a newer version, or a damaged one, is named as such', async () => {
  const [newer, damaged] = ['1'.repeat(16), '2'.repeat(16)];
  const client = await serve(
    folderWith({ [`snippets/${newer}.json`]: '{"version":2}', [`snippets/${damaged}.json`]: '{' }),
  );
  await expect(client.snippet(newer)).rejects.toThrow('needs a newer zigpen');
  await expect(client.snippet(damaged)).rejects.toThrow('damaged');
});

test('a data folder that cannot be written is named as the cause', async () => {
  const client = await serve(path.join(folderWith({ file: '' }), 'file/data'));
  await expect(client.share(snippet(0, 1))).rejects.toThrow('cannot write to its data folder (ENOTDIR)');
});

test('a server killed during shares loses none that it acknowledged, and leaves no half of one', async () => {
  const dataDir = folderWith({ 'staging/left-over': '{"version":1,"compar' });
  const doomed = await startDaemon('serve', { dataDir });
  expect(fs.readdirSync(dataDir)).toEqual([]);
  const sharer = createClient({ server: doomed.url });
  const acknowledged = new Map<string, Comparison>();
  let mark = 0;
  const sharing = Array.from({ length: 6 }, async () => {
    while (mark < 400) {
      const comparison = snippet(mark++, 300_000);
      acknowledged.set((await sharer.share(comparison)).id, comparison);
    }
  });
  const ends = Promise.allSettled(sharing);
  await eventually(() => acknowledged.size).toBeGreaterThan(10);
  await doomed.stop('SIGKILL');
  expect((await ends).map(({ status }) => status)).toContain('rejected');

  const client = await serve(dataDir);
  for (const [id, comparison] of acknowledged) expect(await client.snippet(id)).toEqual(comparison);
  for (const name of fs.readdirSync(path.join(dataDir, 'snippets'))) {
    expect((await client.snippet(path.basename(name, '.json'))).variants[0]!.source).toHaveLength(300_000);
  }
  expect(fs.readdirSync(dataDir)).toEqual(['snippets']);
});

/** A 1 MiB file system that only the server sees, or where none can be mounted, a limit on its files' size. */
function withLittleSpace(dataDir: string): string[] {
  const mount = [
    'unshare',
    '--map-root-user',
    '--mount',
    'sh',
    '-c',
    'mount -t tmpfs -o size=1m tmpfs "$0" && exec "$@"',
    dataDir,
  ];
  const canMount = spawnSync(mount[0]!, [...mount.slice(1), 'true']).status === 0;
  return [...(canMount ? mount : ['sh', '-c', 'ulimit -f 2048 && exec "$@"', 'sh']), process.execPath, CLI];
}

test('a full disk refuses a share and loses none', async () => {
  const dataDir = folderWith();
  const client = createClient({
    server: (await startDaemon('serve', { dataDir }, withLittleSpace(dataDir))).url,
  });
  const { id } = await client.share(snippet(1, 400_000));
  await expect(client.share(snippet(2, 3_000_000))).rejects.toMatchObject({
    status: 507,
    message: expect.stringContaining('disk is full'),
  });
  expect(await client.snippet(id)).toEqual(snippet(1, 400_000));
  // The refused one left nothing behind to take up the rest.
  expect(await client.snippet((await client.share(snippet(3, 400_000))).id)).toEqual(snippet(3, 400_000));
});
