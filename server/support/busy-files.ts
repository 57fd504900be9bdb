// On Windows, a virus scanner or a process that has just been killed holds files for a moment, and until
// it lets go they can be neither renamed nor removed.
import fs from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';

const BUSY_CODES = ['EPERM', 'EBUSY', 'EACCES'];
const RETRY_MS = [10, 30, 100, 300, 1000, 3000, 5000];

/** The options of `rm` for a folder or a file, which may be absent or busy. */
export const REMOVE_ALL = { recursive: true, force: true, maxRetries: 6 };

export async function renameWhenFree(from: string, to: string): Promise<void> {
  for (const delay of process.platform === 'win32' ? RETRY_MS : []) {
    try {
      return await fs.rename(from, to);
    } catch (error) {
      // Windows also says EPERM when a folder is in the way, and retrying will not help.
      const isTaken = (await fs.stat(to).catch(() => undefined))?.isDirectory();
      if (isTaken || !BUSY_CODES.includes((error as NodeJS.ErrnoException).code ?? '')) throw error;
      await sleep(delay);
    }
  }
  return fs.rename(from, to);
}
