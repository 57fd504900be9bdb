import path from 'node:path';
import { formatBytes } from '../../../common/schema/limits.ts';
import type { LibraryLines } from '../../../zig-runtime/link/places.ts';
import { ROOT_FILE } from '../../../common/schema/file-names.ts';
import { type Files } from '../../../common/schema/program-files.ts';
import type { Diagnostic, Note } from '../../../common/schema/diagnostic.ts';
import type { CompilerMessage, Location } from './compiler-replies.ts';
import { SOURCE_DIR_BY_NAME } from './module-graph.ts';
import type { CompilerRun } from './compiler-run.ts';
import { FILE_BYTES } from '../sandbox/sandbox.ts';

const MAX_DIAGNOSTICS = 100;
const MAX_NOTES = 100;
const MAX_MESSAGE_LENGTH = 16_384;
const MAX_SOURCE_LINE_LENGTH = 2000;

export interface DiagnosticContext {
  libraryDirs: string[];
  /** Holds the objects that programs are linked with. */
  toolchainDir: string;
  libraryLines: LibraryLines;
  memoryBytes: number;
}

/** A problem with the program as a whole. */
export const placeless = (message: string): Diagnostic => ({
  severity: 'error',
  file: ROOT_FILE,
  line: 0,
  column: 0,
  message,
  notes: [],
});

const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Zig writes a path in full or from its working folder, whichever it likes. Both become the user's name for it. */
function createPathCleaner(
  { workspaceDir, sourceDir }: CompilerRun,
  context: DiagnosticContext,
): (text: string) => string {
  const forms = (dir: string): string =>
    `(?:${[dir, path.relative(sourceDir, dir)].filter(Boolean).map(escapeRegExp).join('|')})[/\\\\]`;
  const entry = '[\\w.-]+[/\\\\]';
  const prefixes = [
    forms(sourceDir),
    `${escapeRegExp(SOURCE_DIR_BY_NAME)}/`,
    ...context.libraryDirs.map(forms),
    `${forms(context.toolchainDir)}${entry}`,
    `${forms(workspaceDir)}(?:(?:local|global)[/\\\\](?:${entry}){1,2}|options[/\\\\])`,
    `${escapeRegExp(workspaceDir)}[/\\\\]?`,
  ];
  const pattern = new RegExp(prefixes.join('|'), 'g');
  return (text) => text.replace(pattern, '');
}

function explainCrash({ exit, stderr }: CompilerRun, context: DiagnosticContext): string {
  if (/OutOfMemory|out of memory|bad_alloc|Allocation failed/i.test(stderr)) {
    return `The compiler needed more than ${formatBytes(context.memoryBytes)} of memory, and was stopped.`;
  }
  if (/unsupported library call operation/i.test(stderr))
    return 'LLVM cannot compile one of these operations to WebAssembly. A conversion between a float and an integer of more than 128 bits is the usual one.';
  if ('code' in exit && exit.code === 0)
    return 'The compiler reported more errors than can be shown. Is the source on one very long line?';
  if ('code' in exit)
    return stderr.trim().replace(/^error: /, '') || `The compiler exited with code ${exit.code}.`;
  const FILE_TOO_LARGE = 25;
  if (exit.signal === FILE_TOO_LARGE)
    return `The compiled program is larger than ${formatBytes(FILE_BYTES)}. Look for a huge global array.`;
  return `The compiler crashed (signal ${exit.signal}). Source that nests very deeply, endless comptime recursion and a bug in Zig can each do that.\n${stderr}`.trim();
}

/** Clang does not check its allocations, so at the memory limit it dies as it would of a bug. */
const CLANG_CRASHED = /^clang (?:terminated (?:with signal|unexpectedly)|frontend command failed)/;
const explainClangCrash = (text: string, { memoryBytes }: DiagnosticContext): string =>
  `The C compiler crashed, most likely at the limit of ${formatBytes(memoryBytes)} of memory (${text}). In Debug, checks for undefined behaviour make a large file take far more: the C flag -fno-sanitize=undefined leaves them out.`;

/** What the compiler reported, in the user's terms: their own file names, and the stock library's lines. */
export function diagnosticsOf(run: CompilerRun, files: Files, context: DiagnosticContext): Diagnostic[] {
  const withoutPaths = createPathCleaner(run, context);
  const clean = (text: string): string => withoutPaths(text).slice(0, MAX_MESSAGE_LENGTH);
  const fileOf = (location: Location): string =>
    path.posix.normalize(withoutPaths(location.path).replaceAll('\\', '/'));
  if (!run.reply) return [placeless(clean(explainCrash(run, context)))];

  function note(text: string, location: Location | undefined): Note {
    if (!location) return { file: ROOT_FILE, line: 0, column: 0, message: clean(text) };
    const { line, column, span } = location;
    const file = fileOf(location);
    const sourceLine =
      (files.has(file) ? undefined : context.libraryLines(file)?.[line - 1]) ?? location.sourceLine;
    const place = { file, line, column, message: clean(text) };
    return sourceLine === undefined || sourceLine.length > MAX_SOURCE_LINE_LENGTH
      ? place
      : { ...place, sourceLine, span };
  }

  function diagnostic({ text, location, notes }: CompilerMessage): Diagnostic {
    const flattened = notes
      .flatMap((own) => [own, ...own.notes])
      .slice(0, MAX_NOTES)
      .map((own) => note(own.text, own.location));
    // An error inside std means little without the line of the user's that led there.
    const isUsers = (place: Location): boolean => files.has(fileOf(place));
    const references = location && !isUsers(location) ? location.references.filter(isUsers) : [];
    return {
      severity: 'error',
      ...note(CLANG_CRASHED.test(text) ? explainClangCrash(text, context) : text, location),
      notes: [...flattened, ...references.map((place) => note('referenced here', place))],
    };
  }

  const { errors, log } = run.reply;
  const byText = new Map(
    errors
      .slice(0, MAX_DIAGNOSTICS)
      .map(diagnostic)
      .map((found) => [JSON.stringify(found), found]),
  );
  const diagnostics = [...byText.values()];
  if (log) diagnostics.at(-1)?.notes.push(note(`Compile Log Output:\n${log.trimEnd()}`, undefined));
  return diagnostics;
}
