import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { renameWhenFree } from '../../support/busy-files.ts';

/** Makes a folder's entries survive a power cut. Windows has no way to, and journals them itself. */
export async function syncFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await fs.open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}

async function makeFolder(folder: string): Promise<void> {
  const first = await fs.mkdir(folder, { recursive: true, mode: 0o700 });
  if (first === undefined) return;
  for (let made = folder; made.length >= first.length; made = path.dirname(made))
    await syncFolder(path.dirname(made));
}

/** However the process or the machine ends, `file` is absent or whole. `staging` is on its file system. */
export async function writeDurably({
  file,
  staging,
  content,
}: {
  file: string;
  staging: string;
  content: string;
}): Promise<void> {
  const folder = path.resolve(path.dirname(file));
  await makeFolder(folder);
  await makeFolder(path.resolve(staging));
  const draft = path.join(staging, randomUUID());
  try {
    await fs.writeFile(draft, content, { flush: true });
    await renameWhenFree(draft, file);
  } catch (error) {
    await fs.rm(draft, { force: true });
    throw error;
  }
  await syncFolder(folder);
}
