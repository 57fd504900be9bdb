import { toBase64, utf8Decode } from '../../../common/text/bytes.ts';
import { decodeSource } from '../../../common/text/decode-source.ts';
import { formatBytes, LIMITS } from '../../../common/schema/limits.ts';
import { ROOT_FILE } from '../../../common/schema/program-files.ts';
import type { FileContent } from '../../../common/schema/program.ts';
import { listOf, messageOf } from '../../wording.ts';
import { variantOf, writeFiles } from '../state/edits.ts';
import type { Store } from '../state/store.ts';

type Named = [name: string, file: File];
type Files = Record<string, FileContent>;

const TOO_MANY = `A program may have ${LIMITS.files} files at most.`;
/** Tools' folders that come along when a project's folder is dropped. */
const IGNORED = /^(\.|zig-out$|zig-cache$)/;

async function walk(entry: FileSystemEntry, found: Named[]): Promise<void> {
  if (found.length > LIMITS.files) throw new Error(TOO_MANY);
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

export const chosenFiles = (list: FileList): Named[] => [...list].map((file) => [file.name, file]);

/** Dropped files and folders. A folder that holds main.zig is the program's own, so its name is left out. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<Named[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return chosenFiles(files);
  const found: Named[] = [];
  for (const entry of entries) await walk(entry, found);
  const folder =
    found.find(([name]) => name.endsWith(`/${ROOT_FILE}`))?.[0].slice(0, -ROOT_FILE.length) ?? '';
  return found.map(([name, file]) => [name.startsWith(folder) ? name.slice(folder.length) : name, file]);
}

async function read(name: string, file: File): Promise<FileContent> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  if (/\.(zig|zon|c|h)$/.test(name)) {
    const decoded = decodeSource(bytes);
    if (decoded.ok) return decoded.text;
    throw new Error(`${name} was not opened. ${decoded.message}`);
  }
  // A data file keeps every byte, its line endings included.
  const text = utf8Decode(bytes);
  return /[\0\uFFFD]/.test(text) ? { base64: toBase64(bytes) } : text;
}

/** A whole program under another name, such as day1.zig, is meant to be run: it becomes main.zig. */
function withRoot(opened: Files, existing: Files): Files {
  const sources = Object.values({ ...existing, ...opened }).filter((content) => typeof content === 'string');
  const zigFiles = Object.keys(opened).filter((name) => name.endsWith('.zig'));
  const entryPoint = zigFiles.length === 1 ? /^(pub fn main\b|test\b)/m : /^pub fn main\b/m;
  const roots = zigFiles.filter(
    (name) =>
      !name.includes('/') &&
      entryPoint.test(String(opened[name])) &&
      !sources.some((text) => text.includes(`"${name}"`)),
  );
  if (ROOT_FILE in opened || roots.length !== 1 || roots[0]! in existing) return opened;
  const { [roots[0]!]: root, ...others } = opened;
  return { [ROOT_FILE]: root!, ...others };
}

/** Adds files to a variant, all or none, and gives the name of the one to show. */
export async function openFiles(
  store: Store,
  key: number,
  picked: Named[] | Promise<Named[]>,
): Promise<string | undefined> {
  try {
    const named = await picked;
    if (!named.length) return undefined;
    const size = named.reduce((total, [, file]) => total + file.size, 0);
    if (size > LIMITS.bodyBytes) {
      throw new Error(
        `That is ${formatBytes(size)}, and a program may be ${formatBytes(LIMITS.bodyBytes)} at most.`,
      );
    }
    const contents = await Promise.all(
      named.map(async ([name, file]) => [name, await read(name, file)] as const),
    );
    const existing = variantOf(store, key)?.program.files ?? {};
    const opened = withRoot(Object.fromEntries(contents), existing);
    if (Object.keys({ ...existing, ...opened }).length > LIMITS.files) throw new Error(TOO_MANY);
    const replaced = Object.keys(opened).filter((name) => Object.hasOwn(existing, name));
    writeFiles(store, key, opened, replaced.length ? `Replaced ${listOf(replaced)}.` : undefined);
    return ROOT_FILE in opened ? ROOT_FILE : Object.keys(opened)[0];
  } catch (error) {
    store.set({ notice: { text: messageOf(error), problem: true } });
    return undefined;
  }
}
