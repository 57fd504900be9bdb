import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import type { BlobCache } from '../../jobs/blob-cache.ts';
import { chargeFor } from '../snippet-quota.ts';

/** One file for each entry, dated by its last use. Several processes may share the folder. Keys must be file names. */
export function createFileCache({ dir, maxBytes }: { dir: string; maxBytes: number }): BlobCache {
  const use = (key: string): Promise<boolean> =>
    fs.utimes(path.join(dir, key), new Date(), new Date()).then(
      () => true,
      () => false,
    );

  async function makeRoom(bytes: number): Promise<void> {
    const stats = (await fs.readdir(dir)).map(async (name) => {
      const { size = 0, mtimeMs = 0 } = (await fs.stat(path.join(dir, name)).catch(() => undefined)) ?? {};
      return { name, size, mtimeMs };
    });
    let total = bytes;
    for (const { name, size } of (await Promise.all(stats)).sort((a, b) => b.mtimeMs - a.mtimeMs))
      if ((total += chargeFor(size)) > maxBytes) await fs.rm(path.join(dir, name), { force: true });
  }

  return {
    has: use,
    get: async (key) =>
      (await use(key)) ? fs.readFile(path.join(dir, key)).catch(() => undefined) : undefined,
    async set(key, bytes) {
      if (chargeFor(bytes.length) > maxBytes) return;
      await fs.mkdir(dir, { recursive: true });
      await makeRoom(chargeFor(bytes.length));
      const draft = path.join(dir, `draft-${randomUUID()}`);
      try {
        await fs.writeFile(draft, bytes);
        await fs.rename(draft, path.join(dir, key));
      } finally {
        await fs.rm(draft, { force: true });
      }
    },
  };
}
