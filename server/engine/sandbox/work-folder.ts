import fs from 'node:fs/promises';
import os from 'node:os';
import path from 'node:path';

/** Tells this process from an earlier one with the same id, as there always is in a container. */
const STARTED_AT = Math.round(performance.timeOrigin).toString(36);

function isRunning(pid: number, startedAt: string): boolean {
  if (pid === process.pid) return startedAt === STARTED_AT;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

/** Makes a folder under `dir` for one engine's workspaces, and clears those of this host's dead processes. */
export async function claimWorkFolder(dir: string): Promise<string> {
  const hostDir = path.join(dir, os.hostname().replace(/[^\w.-]/g, '_'));
  await fs.mkdir(hostDir, { recursive: true, mode: 0o700 });
  for (const name of await fs.readdir(hostDir)) {
    const [pid = '', startedAt = ''] = name.split('-');
    if (!isRunning(Number(pid), startedAt))
      await fs.rm(path.join(hostDir, name), { recursive: true, force: true }).catch(() => {});
  }
  return fs.mkdtemp(path.join(hostDir, `${process.pid}-${STARTED_AT}-`));
}

const entriesOf = async (dir: string): Promise<string[]> =>
  (await fs.readdir(dir).catch(() => [])).map((name) => path.join(dir, name));

/** Those of every host that shares `dir`. */
export const listWorkFolders = async (dir: string): Promise<string[]> =>
  (await Promise.all((await entriesOf(dir)).map(entriesOf))).flat();
