import fs from 'node:fs';
import path from 'node:path';
import type { Files } from '../../../common/schema/program-files.ts';
import { REMOVE_ALL } from '../../support/busy-files.ts';
import { finishAll } from '../../support/finish-all.ts';
import { checkStorableNames } from './storable-names.ts';

/** Every entry under `dir` but the folders, without following links. */
function filesUnder(dir: string, folder = ''): string[] {
  return fs.readdirSync(path.join(dir, folder), { withFileTypes: true }).flatMap((entry) => {
    const name = path.join(folder, entry.name);
    return entry.isDirectory() ? filesUnder(dir, name) : [name];
  });
}

const changedAt = (file: string): bigint | undefined =>
  fs.lstatSync(file, { bigint: true, throwIfNoEntry: false })?.ctimeNs;

/** Windows lets few users make a link to a file, and some file systems have no links. */
function tryToLink(from: string, to: string): boolean {
  try {
    fs.symlinkSync(from, to);
    return true;
  } catch {
    return false;
  }
}

/**
 * The one folder that a compiler may write to. It holds one compile at a time, and Zig's caches too, so
 * that no compile shares a writable file with another.
 *
 * Most calls are synchronous: they touch a few small files, for less than a trip to the thread pool.
 */
export class Workspace {
  readonly dir: string;
  readonly sourceDir: string;
  readonly localCache: string;
  readonly globalCache: string;
  /** The entries that `clear` keeps. A seeded file has its change time here, and goes if that has moved. */
  readonly #kept = new Map<string, bigint | 'folder'>();

  constructor(parent: string) {
    this.dir = fs.mkdtempSync(path.join(parent, 'w'));
    this.sourceDir = path.join(this.dir, 'source');
    this.localCache = path.join(this.dir, 'local');
    this.globalCache = path.join(this.dir, 'global');
    for (const folder of [this.sourceDir, this.localCache, this.globalCache]) fs.mkdirSync(folder);
    this.keepFolders();
  }

  /** Spares the folders that exist now from `clear`: a resident compiler holds them open. */
  keepFolders(dir = this.dir): void {
    for (const entry of fs.readdirSync(dir, { withFileTypes: true })) {
      if (!entry.isDirectory()) continue;
      this.#kept.set(path.join(dir, entry.name), 'folder');
      this.keepFolders(path.join(dir, entry.name));
    }
  }

  /** Puts a compile's files in the source folder, those that we `generated` beside it, and `seeds` in the cache. */
  async load(files: Files, generated: Files, seeds: string[] = []): Promise<void> {
    for (const seed of seeds) await this.#seed(seed);
    this.write(files);
    this.write(generated, this.dir);
  }

  /** Copies into the global cache each file of `seedDir` that is not there already, untouched. */
  async #seed(seedDir: string): Promise<void> {
    const place = async (name: string): Promise<void> => {
      const [from, to] = [path.join(seedDir, name), path.join(this.globalCache, name)];
      if (this.#kept.has(to)) return;
      fs.mkdirSync(path.dirname(to), { recursive: true });
      // Built helpers are large and are only executed, so they are linked from a read-only folder.
      const isLinked = name.startsWith(`o${path.sep}`) && tryToLink(from, to);
      if (!isLinked) await fs.promises.copyFile(from, to, fs.constants.COPYFILE_FICLONE);
      this.#kept.set(to, changedAt(to)!);
    };
    await finishAll(filesUnder(seedDir).map(place));
    this.keepFolders(this.globalCache);
  }

  /** Lets the next `clear` take the seeded files too. */
  dropSeeds(): void {
    for (const [entry, state] of this.#kept) if (state !== 'folder') this.#kept.delete(entry);
  }

  write(files: Files, dir = this.sourceDir): void {
    checkStorableNames([...files.keys()]);
    for (const [name, bytes] of files) {
      const file = path.resolve(dir, name);
      if (!file.startsWith(dir + path.sep))
        throw new Error(`The file name ${JSON.stringify(name)} leaves its folder.`);
      if (name.includes('/')) fs.mkdirSync(path.dirname(file), { recursive: true });
      fs.writeFileSync(file, bytes);
    }
  }

  /** Removes all that a compile left or changed. */
  clear(dir = this.dir): void {
    for (const name of fs.readdirSync(dir)) {
      const entry = path.join(dir, name);
      const state = this.#kept.get(entry);
      if (state === 'folder') this.clear(entry);
      else if (state === undefined || state !== changedAt(entry)) {
        fs.rmSync(entry, REMOVE_ALL);
        this.#kept.delete(entry);
      }
    }
  }

  async remove(): Promise<void> {
    this.dropSeeds();
    this.clear();
    await fs.promises.rm(this.dir, REMOVE_ALL);
  }
}
