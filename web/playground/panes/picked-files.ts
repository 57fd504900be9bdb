// Gathers the files that were chosen or dropped, out of folders and zips too.
import { BUILD_SCRIPT, ROOT_FILE } from '../../../common/schema/file-names.ts';
import { formatBytes, LIMITS } from '../../../common/schema/limits.ts';
import { messageOf } from '../../wording.ts';

type Named = [name: string, file: Blob];

export interface Picked {
  named: Named[];
  /** The name of the folder or zip that they came in, if any. */
  folder?: string;
}

/** Caches, output and tools' own files, which come along with a project's folder. ".." is refused later. */
const IGNORED = /^(\.(?!\.?$)|zig-out$|zig-cache$|zig-pkg$|__MACOSX$)/;

export function checkSize(files: readonly { size: number }[]): void {
  if (files.length > LIMITS.projectFiles)
    throw new Error(
      `A program may have ${LIMITS.files} files at most, and a project ${LIMITS.projectFiles}.`,
    );
  const size = files.reduce((total, file) => total + file.size, 0);
  if (size > LIMITS.unpackedBodyBytes)
    throw new Error(
      `That is ${formatBytes(size)}, and a program may be ${formatBytes(LIMITS.unpackedBodyBytes)} at most.`,
    );
}

async function walk(entry: FileSystemEntry, found: Named[]): Promise<void> {
  if (found.length > LIMITS.projectFiles) return;
  if (entry.isFile) {
    const file = await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle));
    return void found.push([entry.fullPath.slice(1), file]);
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    if (!batch.length) return;
    for (const child of batch) if (!IGNORED.test(child.name)) await walk(child, found);
  }
}

/** The outermost folder that holds build.zig, or else main.zig, is the program's own, so its name is left out. */
function rooted(found: Named[], fallback: string): Picked {
  const paths = found.map(([name]) => name.split('/')).sort((a, b) => a.length - b.length);
  const [marker] = [BUILD_SCRIPT, ROOT_FILE].flatMap((file) =>
    paths.filter((parts) => parts.at(-1) === file),
  );
  const folders = marker?.slice(0, -1) ?? [];
  const prefix = folders.map((folder) => `${folder}/`).join('');
  return {
    named: found.map(([name, file]) => [name.startsWith(prefix) ? name.slice(prefix.length) : name, file]),
    folder: folders.at(-1) ?? fallback,
  };
}

/** Undefined for a zip with no Zig in it, which is a data file like any other. */
async function unpacked(file: File): Promise<Picked | undefined> {
  const { listZip, unzip } = await import('../project/zip.ts');
  const zip = new Uint8Array(await file.arrayBuffer());
  // Some zips made on Windows separate folders with backslashes.
  const partsOf = (name: string): string[] => name.split(/[/\\]/).filter((part) => part !== '.');
  try {
    const listed = listZip(zip).filter(({ name }) => !partsOf(name).some((part) => IGNORED.test(part)));
    if (!listed.some(({ name }) => name.endsWith('.zig'))) return undefined;
    checkSize(listed);
    const entries = Object.entries(unzip(zip, new Set(listed.map(({ name }) => name))));
    const named = entries.map(([name, bytes]): Named => [partsOf(name).join('/'), new Blob([bytes.slice()])]);
    return rooted(named, file.name.replace(/\.zip$/i, ''));
  } catch (cause) {
    throw new Error(`${file.name} was not opened: ${messageOf(cause)}`, { cause });
  }
}

export async function chosenFiles(list: FileList): Promise<Picked> {
  const files = [...list];
  const isZip = files.length === 1 && /\.zip$/i.test(files[0]!.name);
  return (isZip && (await unpacked(files[0]!))) || { named: files.map((file) => [file.name, file]) };
}

export async function droppedFiles({ items, files }: DataTransfer): Promise<Picked> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return chosenFiles(files);
  const found: Named[] = [];
  // A project's contents may be dropped without their folder, caches and all.
  for (const entry of entries)
    if (entries.length === 1 || !IGNORED.test(entry.name)) await walk(entry, found);
  return rooted(found, 'Untitled project');
}
