import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { openCacheFolder } from '../../server/engine/toolchain/cache-folder.ts';
import { createStore, pruneStore } from '../../server/engine/toolchain/store.ts';
import { folderWith } from '../support/cli.ts';

const DAY_S = 24 * 60 * 60;

/** A server that has built its own version of a library, `days` ago. */
async function serverOn(cacheDir: string, version: number, days: number) {
  const folder = await openCacheFolder(cacheDir);
  const entry = await createStore({ dir: folder.toolchainDir, scratchDir: folder.workDir })({
    name: 'library',
    inputs: version,
    progress: '',
    build: (out) => fs.promises.writeFile(path.join(out, 'std.zig'), ''),
  });
  const builtAt = Date.now() / 1000 - days * DAY_S;
  fs.utimesSync(entry, builtAt, builtAt);
  return { ...folder, entry, stop: () => fs.rmSync(folder.workDir, { recursive: true }) };
}

test('what has been replaced for 30 days is pruned, but not while a server still runs on it', async () => {
  const cacheDir = folderWith();
  const [old, recent, current] = await Promise.all([40, 20, 0].map((days) => serverOn(cacheDir, days, days)));
  const left = () => [old, recent, current].map(({ entry }) => fs.existsSync(entry));
  recent.stop();
  await pruneStore(current);
  expect(left()).toEqual([true, true, true]);
  old.stop();
  await pruneStore(current);
  expect(left()).toEqual([false, true, true]);
});
