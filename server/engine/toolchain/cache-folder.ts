import fs from 'node:fs/promises';
import path from 'node:path';
import { DEFAULT_CACHE_DIR } from '../../install/installed.ts';
import { claimWorkFolder } from '../sandbox/work-folder.ts';

export interface CacheFolder {
  cacheDir: string;
  /** The store of what is built once for a machine. */
  toolchainDir: string;
  /** Holds the work folder of every process. */
  jobsDir: string;
  /** This process's own, which it removes when it is done. */
  workDir: string;
}

export async function openCacheFolder(wanted = DEFAULT_CACHE_DIR): Promise<CacheFolder> {
  await fs.mkdir(path.join(wanted, 'toolchain'), { recursive: true });
  // The compiler reports real paths, and ours must match them.
  const cacheDir = await fs.realpath(wanted);
  const jobsDir = path.join(cacheDir, 'jobs');
  return {
    cacheDir,
    toolchainDir: path.join(cacheDir, 'toolchain'),
    jobsDir,
    workDir: await claimWorkFolder(jobsDir),
  };
}
