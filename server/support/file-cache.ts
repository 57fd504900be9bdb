import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import type { BlobCache } from './blob-cache.ts';
import { chargeFor } from './disk-blocks.ts';

export interface FileCacheOptions {
  dir: string;
  maxBytes: number;
  /** Room that is made ahead, so that not every `set` reads the whole folder. */
  slackBytes?: number;
  /** Keeps the machine's other users out. */
  isPrivate?: boolean;
}

/** One file for each entry, dated by its last use. Several processes may share the folder. Keys must be file names. */
export function createFileCache({ dir, maxBytes, slackBytes = 0, isPrivate }: FileCacheOptions): BlobCache {
  let room = 0;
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
      await fs.mkdir(dir, { recursive: true, mode: isPrivate ? 0o700 : 0o777 });
      if ((room -= chargeFor(bytes.length)) < 0) {
        room = slackBytes;
        await makeRoom(chargeFor(bytes.length) + slackBytes);
      }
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
