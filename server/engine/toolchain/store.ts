import fs from 'node:fs/promises';
import path from 'node:path';
import { REMOVE_ALL, renameWhenFree } from '../../support/busy-files.ts';
import { sha256 } from '../../support/content-hash.ts';
import { listWorkFolders } from '../sandbox/work-folder.ts';
import type { CacheFolder } from './cache-folder.ts';

const UNUSED_MS = 30 * 24 * 60 * 60 * 1000;

/** A process marks each entry that it uses with a file of this name in its work folder, which ends with it. */
const markOf = (entryName: string): string => `uses-${entryName}`;

const digestOf = (...parts: unknown[]): string => sha256(JSON.stringify(parts)).slice(0, 16);

export interface Recipe<Tools extends unknown[] = []> {
  name: string;
  /** All that the outcome depends on. */
  inputs: unknown;
  /** Shown while it builds. */
  progress: string;
  /** Fills `out`. `scratch` is deleted afterwards. */
  build(out: string, scratch: string, ...tools: Tools): Promise<unknown>;
}

/** Gives the folder that a recipe builds, building it only if this machine never has. */
export type Store = (recipe: Recipe) => Promise<string>;

export interface StoreOptions {
  dir: string;
  /** The process's work folder, on the same file system as `dir`. */
  scratchDir: string;
  /** Told as a build starts. */
  onBuild?(step: string, built: Promise<unknown>): void;
}

const exists = (entry: string): Promise<boolean> =>
  fs.access(entry).then(
    () => true,
    () => false,
  );

/** Entries appear whole, by a rename, so processes can share the store without a lock. */
export function createStore({ dir, scratchDir, onBuild }: StoreOptions): Store {
  const entries = new Map<string, Promise<string>>();

  async function obtain(entry: string, { progress, build }: Recipe): Promise<string> {
    await fs.writeFile(path.join(scratchDir, markOf(path.basename(entry))), '');
    if (await exists(entry)) {
      await fs.utimes(entry, new Date(), new Date()).catch(() => {});
      return entry;
    }
    const scratch = await fs.mkdtemp(path.join(scratchDir, 'build-'));
    try {
      const out = path.join(scratch, 'out');
      await fs.mkdir(out);
      const built = build(out, scratch);
      onBuild?.(progress, built);
      await built;
      await renameWhenFree(out, entry).catch(async (error: unknown) => {
        if (!(await exists(entry))) throw error;
      });
      return entry;
    } finally {
      await fs.rm(scratch, REMOVE_ALL);
    }
  }

  return (recipe) => {
    const entry = path.join(dir, `${recipe.name}-${digestOf(recipe.inputs)}`);
    if (!entries.has(entry)) {
      const obtained = obtain(entry, recipe);
      entries.set(entry, obtained);
      obtained.catch(() => entries.delete(entry));
    }
    return entries.get(entry)!;
  };
}

/** Removes what earlier releases built, once a newer entry of its name has long been used instead and no process uses it. */
export async function pruneStore({ toolchainDir: dir, jobsDir, workDir }: CacheFolder): Promise<void> {
  const entries = await Promise.all(
    (await fs.readdir(dir)).map(async (name) => {
      const usedAt = await fs.stat(path.join(dir, name)).then(
        ({ mtimeMs }) => mtimeMs,
        () => Date.now(),
      );
      return { name, recipe: name.slice(0, name.lastIndexOf('-')), usedAt };
    }),
  );
  for (const { name, recipe, usedAt } of entries) {
    if (!entries.some((other) => other.recipe === recipe && other.usedAt > usedAt + UNUSED_MS)) continue;
    const marks = (await listWorkFolders(jobsDir)).map((folder) => exists(path.join(folder, markOf(name))));
    if ((await Promise.all(marks)).includes(true)) continue;
    // Renamed away first, or an interrupted removal would leave half an entry. Another process may be quicker.
    const doomed = path.join(workDir, name);
    await fs.rename(path.join(dir, name), doomed).catch(() => {});
    await fs.rm(doomed, REMOVE_ALL);
  }
}
