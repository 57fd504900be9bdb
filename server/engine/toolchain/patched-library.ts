import fs from 'node:fs/promises';
import path from 'node:path';
import { PATCHED_FILES, patchLibraryFile } from './patch-file.ts';

/** Our Zig sources, which the build copies to the same places in dist/. */
export const RUNTIME_SOURCES = path.join(import.meta.dirname, '../../../releases/0.16/zig');

/** The Zig files directly in `dir`, by name. */
export async function readZigFiles(dir: string): Promise<[name: string, text: string][]> {
  const names = (await fs.readdir(dir)).filter((name) => name.endsWith('.zig')).sort();
  return Promise.all(names.map(async (name) => [name, await fs.readFile(path.join(dir, name), 'utf8')]));
}

/** The files by which our library differs from the stock one in `libDir`. */
export async function libraryChanges(libDir: string): Promise<[name: string, text: string][]> {
  const patched = PATCHED_FILES.map(async (file): Promise<[string, string]> => [
    file,
    patchLibraryFile(file, await fs.readFile(path.join(libDir, file), 'utf8')),
  ]);
  const added = await readZigFiles(path.join(RUNTIME_SOURCES, 'zigpen'));
  return [
    ...(await Promise.all(patched)),
    ...added.map(([name, text]): [string, string] => [`std/zigpen/${name}`, text]),
  ];
}

/** Lays `changes` over the stock library. Folders that hold no change are linked, not copied. */
export async function writeOverlay(
  stockDir: string,
  out: string,
  changes: [name: string, text: string][],
): Promise<void> {
  async function mirror(folder: string): Promise<void> {
    await fs.mkdir(path.join(out, folder), { recursive: true });
    for (const entry of await fs.readdir(path.join(stockDir, folder), { withFileTypes: true })) {
      const name = path.posix.join(folder, entry.name);
      const [from, to] = [path.join(stockDir, name), path.join(out, name)];
      if (!entry.isDirectory()) await fs.copyFile(from, to);
      else if (changes.some(([file]) => file.startsWith(`${name}/`))) await mirror(name);
      else await fs.symlink(from, to, 'junction');
    }
  }
  await mirror('');
  for (const [name, text] of changes) {
    await fs.mkdir(path.dirname(path.join(out, name)), { recursive: true });
    await fs.writeFile(path.join(out, name), text);
  }
}
