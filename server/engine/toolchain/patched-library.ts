import { existsSync, type Dirent } from 'node:fs';
import fs from 'node:fs/promises';
import path from 'node:path';
import { finishAll } from '../../support/finish-all.ts';
import { zigSourceDir } from '../../support/package.ts';
import type { Zig } from './locate-zig.ts';
import { patchedFiles, patchLibraryFile } from '../../../releases/patch-file.ts';

export type Sources = [name: string, text: string][];

/** The Zig files directly in `dirs`, by name. One in a later folder replaces its namesake. */
export async function readZigFiles(...dirs: string[]): Promise<Sources> {
  const files = new Map<string, string>();
  for (const dir of dirs.filter(existsSync))
    for (const name of (await fs.readdir(dir)).sort())
      if (name.endsWith('.zig')) files.set(name, await fs.readFile(path.join(dir, name), 'utf8'));
  return [...files];
}

/** Our own sources for a release, from the subfolder `part` of its Zig folders. */
export function ownSources({ sharedZig, release }: Zig, part: string): Promise<Sources> {
  const folders = ['shared', ...sharedZig.map((name) => `shared/${name}`), release.id];
  return readZigFiles(...folders.map((folder) => zigSourceDir(`releases/${folder}/zig/${part}`)));
}

/** The files by which our library differs from the stock one. */
export async function libraryChanges(zig: Zig): Promise<Sources> {
  const changes: Sources = [];
  for (const file of patchedFiles(zig))
    changes.push([file, patchLibraryFile(zig, file, await fs.readFile(path.join(zig.libDir, file), 'utf8'))]);
  for (const [name, text] of await ownSources(zig, 'zigpen')) changes.push([`std/zigpen/${name}`, text]);
  changes.push(['std/zigpen/release.zig', `pub const has_prebuilt = ${zig.prebuilt !== undefined};\n`]);
  // In a folder of its own: DWARF gives the files beside a root without their folder, and we need std's.
  for (const [name, text] of await ownSources(zig, '')) changes.push([`roots/${name}`, text]);
  return changes;
}

/** Lays `changes` over the stock library. Folders that hold no change are linked, not copied. */
export async function writeOverlay(stockDir: string, out: string, changes: Sources): Promise<void> {
  async function mirror(folder: string): Promise<void> {
    await fs.mkdir(path.join(out, folder), { recursive: true });
    const place = async (entry: Dirent): Promise<void> => {
      const name = path.posix.join(folder, entry.name);
      const [from, to] = [path.join(stockDir, name), path.join(out, name)];
      if (!entry.isDirectory()) await fs.copyFile(from, to);
      else if (changes.some(([file]) => file.startsWith(`${name}/`))) await mirror(name);
      // exFAT and network drives have no links.
      else await fs.symlink(from, to, 'junction').catch(() => fs.cp(from, to, { recursive: true }));
    };
    const entries = await fs.readdir(path.join(stockDir, folder), { withFileTypes: true });
    await finishAll(entries.map(place));
  }
  await mirror('');
  await writeSources(out, changes);
}

export async function writeSources(dir: string, sources: Sources): Promise<void> {
  for (const [name, text] of sources) {
    await fs.mkdir(path.dirname(path.join(dir, name)), { recursive: true });
    await fs.writeFile(path.join(dir, name), text);
  }
}
