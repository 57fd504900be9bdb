import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { gatherOptions } from '../../common/project/build-options.ts';
import { decodeSource } from '../../common/text/decode-source.ts';
import { BUILD_SCRIPT, ROOT_FILE } from '../../common/schema/file-names.ts';
import { pickFields, PROGRAM_FIELDS } from '../../common/schema/fields.ts';
import { formatBytes, OWN_LIMITS } from '../../common/schema/limits.ts';
import type { FileContent, Program } from '../../common/schema/program.ts';
import type { ProgramFlags } from './flags.ts';

export interface LoadedProgram {
  program: Program;
  /** The name on disk of the file that the compiler knows as main.zig. */
  rootName: string;
  /** Where one of the program's files is on disk. */
  pathOf(file: string): string;
}

const SKIPPED_FOLDERS = ['zig-cache', 'zig-out', 'node_modules'];
const REFERENCE = /@(?:import|embedFile|cInclude)\(\s*"([^"\\\n]+)"|#[ \t]*include[ \t]*"([^"\n]+)"/g;

function statOf(file: string): fs.Stats {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new Error(`There is no file ${file}.`);
  return stats;
}

function isFile(file: string): boolean {
  try {
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

function* filesIn(folder: string, skipped = SKIPPED_FOLDERS): Generator<string> {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const file = path.join(folder, entry.name);
    if (entry.name.startsWith('.') || skipped.includes(entry.name)) continue;
    if (entry.isDirectory()) yield* filesIn(file, skipped);
    else if (isFile(file)) yield file;
  }
}

/** The files that a source names in literals. A wrong guess, such as one in a comment, does no harm. */
function referencesOf(file: string, bytes: Buffer): string[] {
  const decoded = /\.(?:zig|c|h)$/.test(file) ? decodeSource(bytes) : undefined;
  if (!decoded?.ok) return [];
  const names = [...decoded.text.matchAll(REFERENCE)].map(([, zig, c]) => (zig ?? c)!);
  return names.map((name) => path.resolve(path.dirname(file), name)).filter(isFile);
}

function readWithin(file: string): Buffer {
  if (statOf(file).size > OWN_LIMITS.fileBytes)
    throw new Error(`${file} is larger than the limit of ${formatBytes(OWN_LIMITS.fileBytes)}.`);
  return fs.readFileSync(file);
}

const contentOf = (bytes: Buffer): FileContent =>
  isUtf8(bytes) ? bytes.toString() : { base64: bytes.toString('base64') };

function optionValue(text: string): boolean | number | string {
  if (text === 'true' || text === 'false') return text === 'true';
  return String(Number(text)) === text && Number.isFinite(Number(text)) ? Number(text) : text;
}

const mapValues = <T>(
  pairs: Record<string, string> | undefined,
  map: (value: string) => T,
): Record<string, T> | undefined =>
  pairs && Object.fromEntries(Object.entries(pairs).map(([name, value]) => [name, map(value)]));

/** The folder of the project that `given` names, if it names one. */
function projectFolderOf(given: string, { step }: ProgramFlags): string | undefined {
  if (path.basename(given) === BUILD_SCRIPT && isFile(given)) return path.dirname(given);
  const has = (name: string): boolean => isFile(path.join(given, name));
  return has(BUILD_SCRIPT) && (step !== undefined || !has(ROOT_FILE)) ? given : undefined;
}

function loadProject(folder: string, flags: ProgramFlags): LoadedProgram {
  if (flags.module) throw new Error(`In a project, ${BUILD_SCRIPT} declares the modules.`);
  const files: Record<string, FileContent> = {};
  let count = 0;
  for (const file of filesIn(folder, [...SKIPPED_FOLDERS, 'zig-pkg'])) {
    if (++count > OWN_LIMITS.files)
      throw new Error(`The project has more than the limit of ${OWN_LIMITS.files} files.`);
    files[path.relative(folder, file).split(path.sep).join('/')] = contentOf(readWithin(file));
  }
  const build = { step: flags.step, options: flags.option && gatherOptions(flags.option) };
  return {
    program: { ...pickFields(flags, PROGRAM_FIELDS), files, build },
    rootName: ROOT_FILE,
    pathOf: (file) => path.resolve(folder, file),
  };
}

/** Reads a program from disk: its root, which is a file or a folder's main.zig, the others, and what they import. */
export function loadProgram(paths: string[], flags: ProgramFlags): LoadedProgram {
  const project = paths.length === 1 ? projectFolderOf(paths[0]!, flags) : undefined;
  if (project !== undefined) return loadProject(project, flags);
  if (flags.step !== undefined) throw new Error(`--step needs one folder that has a ${BUILD_SCRIPT}.`);
  const isFolder = (file: string): boolean => statOf(file).isDirectory();
  const first =
    paths.find((file) => path.basename(file) === ROOT_FILE) ??
    paths.find((file) => file.endsWith('.zig')) ??
    paths[0];
  if (first === undefined)
    throw new Error('Name a Zig file, or a folder that has a main.zig or a build.zig.');
  const root = path.resolve(isFolder(first) ? path.join(first, ROOT_FILE) : first);
  const relative = (file: string): string =>
    path.relative(path.dirname(root), file).split(path.sep).join('/');
  const isInside = (file: string): boolean =>
    !relative(file).startsWith('../') && !path.isAbsolute(relative(file));

  const files = new Map<string, FileContent>();
  const origins = new Map<string, string>();
  function add(file: string): string {
    // A named file from outside the root's folder goes beside the root.
    const name = file === root ? ROOT_FILE : isInside(file) ? relative(file) : path.basename(file);
    if (origins.get(name) === file) return name;
    if (origins.has(name))
      throw new Error(`${origins.get(name)} and ${file} would both be the program's ${name}.`);
    if (origins.size === OWN_LIMITS.files)
      throw new Error(`The program has more than the limit of ${OWN_LIMITS.files} files.`);
    origins.set(name, file);
    const bytes = readWithin(file);
    files.set(name, contentOf(bytes));
    for (const reference of referencesOf(file, bytes)) {
      if (path.dirname(reference) === path.dirname(file) || isInside(reference)) add(reference);
    }
    return name;
  }

  add(root);
  for (const given of paths)
    for (const file of isFolder(given) ? filesIn(given) : [given]) add(path.resolve(file));
  const modules = mapValues(flags.module, (file) => add(path.resolve(file)));
  const program = {
    ...pickFields(flags, PROGRAM_FIELDS),
    // The user knows the root by its own name.
    ...(flags.fail?.file === path.basename(root) && { fail: { ...flags.fail, file: ROOT_FILE } }),
    files: Object.fromEntries(files),
    modules,
    options: mapValues(flags.option && Object.fromEntries(flags.option), optionValue),
  };
  return { program, rootName: path.basename(root), pathOf: (name) => origins.get(name) ?? name };
}
