import { utf8Decode, utf8Encode } from '../bytes.ts';
import type { Files } from '../program-files.ts';
import { originalColumn, type Insertions } from '../syntax/insertions.ts';
import type { LineRow } from './dwarf-lines.ts';

/** The lines of a stock file of Zig's library, by its name there ("std/fmt.zig"). */
export type LibraryLines = (file: string) => readonly string[] | undefined;

export interface PlaceOptions {
  /** The folders that the compiler saw the user's files and Zig's library in. */
  sourceDir: string;
  libraryDirs: string[];
  files: Files;
  libraryLines: LibraryLines;
  /** What was added to the user's files before they were compiled. */
  insertions: Insertions;
}

export interface Place {
  file: string;
  line: number;
  column: number;
  sourceLine: string;
  isUsers: boolean;
  /** It lies in code that we added to the library, which a native trace would not show. */
  isOurs: boolean;
}

const withSlashes = (path: string): string => path.replaceAll('\\', '/');

/** Turns the compiler's positions into the user's: no server path, and no trace of our rewriting. */
export function createPlaceFinder(options: PlaceOptions): (row: LineRow) => Place {
  const { files, libraryLines, insertions } = options;
  const sourcePrefix = `${withSlashes(options.sourceDir)}/`;
  const libraryPrefixes = options.libraryDirs.map((dir) => `${withSlashes(dir)}/`);

  function open(path: string): { file: string; isUsers: boolean; lines: readonly string[] | undefined } {
    const prefix = libraryPrefixes.find((candidate) => path.startsWith(candidate));
    if (prefix) {
      const file = path.slice(prefix.length);
      return { file, isUsers: false, lines: libraryLines(file) };
    }
    const file = path.replace(sourcePrefix, '').replace(/^(\.\/)+/, '');
    const bytes = files.get(file);
    if (bytes) return { file, isUsers: true, lines: utf8Decode(bytes).split('\n') };
    // Generated code, such as the cimport.zig of @cImport.
    return { file: file.slice(file.lastIndexOf('/') + 1), isUsers: false, lines: [] };
  }

  const opened = new Map<string, ReturnType<typeof open>>();
  return ({ path, line, column }) => {
    if (!opened.has(path)) opened.set(path, open(withSlashes(path)));
    const { file, isUsers, lines } = opened.get(path)!;
    const sourceLine = lines?.[line - 1] ?? '';
    if (isUsers) {
      return {
        file,
        line,
        column: originalColumn(insertions, file, line, column),
        sourceLine,
        isUsers,
        isOurs: false,
      };
    }
    // Our own files are not in the stock library, and our patches go past the ends of its lines.
    const isPastEnd =
      column > sourceLine.length && sourceLine !== '' && column > utf8Encode(sourceLine).length;
    return { file, line, column: isPastEnd ? 1 : column, sourceLine, isUsers, isOurs: !lines || isPastEnd };
  };
}
