import fs from 'node:fs/promises';
import path from 'node:path';
import { refusal } from '../../support/refusal.ts';
import { chargeFor } from '../../support/disk-blocks.ts';
import { quotaReached, storeFull } from '../snippet-quota.ts';
import type { SnippetStore } from '../backend.ts';
import { syncFolder, writeDurably } from './write-durably.ts';

const OUT_OF_SPACE = ['ENOSPC', 'EDQUOT', 'EFBIG'];

const fileOf = (dataDir: string, id: string): string => path.join(dataDir, 'snippets', `${id}.json`);

async function unlessMissing<T>(attempt: Promise<T>): Promise<T | undefined> {
  try {
    return await attempt;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return undefined;
    throw error;
  }
}

export const readSnippetFile = (dataDir: string, id: string): Promise<string | undefined> =>
  unlessMissing(fs.readFile(fileOf(dataDir, id), 'utf8'));

/** One file for each snippet. Nothing is written until the first is added. */
export function createFileSnippets({
  dataDir,
  quotaBytes,
}: {
  dataDir: string;
  quotaBytes: number;
}): SnippetStore {
  const folder = path.join(dataDir, 'snippets');
  const staging = path.join(dataDir, 'staging');
  let usedBytes: number | undefined;
  // One at a time, so that the quota is exact and a share costs at most one thread's time in fsync.
  let last: Promise<unknown> = Promise.resolve();

  async function measure(): Promise<number> {
    let total = 0;
    for await (const { name } of (await unlessMissing(fs.opendir(folder))) ?? []) {
      total += chargeFor((await fs.stat(path.join(folder, name))).size);
    }
    return total;
  }

  async function write(id: string, record: string): Promise<void> {
    const file = fileOf(dataDir, id);
    // It may have been renamed into place by a server that died before it synced the folder.
    if (await unlessMissing(fs.stat(file))) return syncFolder(folder);
    usedBytes ??= await measure();
    const charge = chargeFor(Buffer.byteLength(record));
    if (usedBytes + charge > quotaBytes) throw quotaReached(quotaBytes);
    await writeDurably({ file, staging, content: record });
    usedBytes += charge;
  }

  return {
    get: (id) => readSnippetFile(dataDir, id),
    async add(id, record) {
      const turn = last.then(() => write(id, record));
      last = turn.catch(() => {});
      try {
        await turn;
      } catch (cause) {
        const { code } = cause as NodeJS.ErrnoException;
        if (!code) throw cause;
        if (OUT_OF_SPACE.includes(code)) throw storeFull("the server's disk is full", cause);
        throw refusal(
          500,
          `The snippet was not stored: the server cannot write to its data folder (${code}).`,
          { cause },
        );
      }
    },
  };
}

/** Clears what a server left half written when it was killed. */
export const clearStaging = (dataDir: string): Promise<void> =>
  fs.rm(path.join(dataDir, 'staging'), { recursive: true, force: true });
