import { toBase64, utf8Decode } from '../../../common/text/bytes.ts';
import { decodeSource } from '../../../common/text/decode-source.ts';
import { firstFileOf } from '../../../common/project/first-file.ts';
import { BUILD_SCRIPT, ROOT_FILE } from '../../../common/schema/file-names.ts';
import type { FileContent } from '../../../common/schema/program.ts';
import { fileLimitOf, quote } from '../../../common/schema/rules.ts';
import { fileNameFault } from '../../../common/text/file-names.ts';
import { listOf } from '../../amounts.ts';
import { messageOf } from '../../wording.ts';
import { offerBuildScript, openProject } from '../state/project-actions.ts';
import { variantOf, writeFiles } from '../state/edits.ts';
import type { Store } from '../state/store.ts';
import { checkSize, type Picked } from './picked-files.ts';

type Files = Record<string, FileContent>;

async function read(name: string, file: Blob): Promise<FileContent> {
  const fault = fileNameFault(name);
  if (fault) throw new Error(`Nothing was opened: the name ${quote(name)} ${fault}.`);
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

/** Opens a project, or adds files to a variant, all or none. Gives the name of the file to show. */
export async function openFiles(
  store: Store,
  key: number,
  picked: Promise<Picked>,
): Promise<string | undefined> {
  try {
    const { named, folder } = await picked;
    if (!named.length) return undefined;
    checkSize(named.map(([, file]) => file));
    const contents = await Promise.all(
      named.map(async ([name, file]) => [name, await read(name, file)] as const),
    );
    const files: Files = Object.fromEntries(contents);
    if (folder !== undefined && BUILD_SCRIPT in files) {
      openProject(store, key, folder, files);
      return firstFileOf(files);
    }
    const { program } = variantOf(store, key)!;
    const existing = program.files;
    const opened = program.build ? files : withRoot(files, existing);
    if (Object.keys({ ...existing, ...opened }).length > fileLimitOf(program))
      throw new Error(`A program may have ${fileLimitOf(program)} files at most.`);
    const replaced = Object.keys(opened).filter((name) => Object.hasOwn(existing, name));
    writeFiles(store, key, opened, replaced.length ? `Replaced ${listOf(replaced)}.` : undefined);
    if (BUILD_SCRIPT in opened && !replaced.length) offerBuildScript(store, key);
    return ROOT_FILE in opened ? ROOT_FILE : Object.keys(opened)[0];
  } catch (error) {
    store.set({ notice: { text: messageOf(error), problem: true } });
    return undefined;
  }
}
