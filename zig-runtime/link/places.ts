import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import type { Files } from '../../common/schema/program-files.ts';
import { originalColumn, type Insertions } from '../syntax/insertions.ts';
import type { LineRow } from './dwarf-lines.ts';

/** Stands for the library's folder in the prebuilt object's DWARF, and so tells its code from a program's. */
export const PREBUILT_LIBRARY_DIR = '/zigpen-prebuilt';

const PREBUILT_ROOT = 'prebuilt-root.zig';

/** The lines of a stock file of Zig's library, by its name there ("std/fmt.zig"). */
export type LibraryLines = (file: string) => readonly string[] | undefined;

export interface PlaceOptions {
  /** The folders that the compiler saw the user's files and Zig's library in. */
  sourceDir: string;
  libraryDirs: string[];
  /** The same as `sourceDir`, for the libraries that were compiled apart and linked in. */
  linkedSourceDirs?: string[] | undefined;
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
  /** Its code is in the optimized prebuilt object. */
  isPrebuilt: boolean;
  /** It lies in code that we added to the library, which a native trace would not show. */
  isOurs: boolean;
}

const withSlashes = (path: string): string => path.replaceAll('\\', '/');

interface Source extends Pick<Place, 'file' | 'isUsers' | 'isPrebuilt'> {
  /** Undefined for a file of our own, which the stock library lacks. */
  lines: readonly string[] | undefined;
}

/** Turns the compiler's positions into the user's: no server path, and no trace of our rewriting. */
export function createPlaceFinder(options: PlaceOptions): (row: LineRow) => Place {
  const { files, libraryLines, insertions } = options;
  const sourceDirs = [options.sourceDir, ...(options.linkedSourceDirs ?? [])].map(withSlashes);
  const libraryDirs = [...options.libraryDirs.map(withSlashes), PREBUILT_LIBRARY_DIR];

  function open(path: string): Source {
    if (path.endsWith(`/${PREBUILT_ROOT}`))
      return { file: PREBUILT_ROOT, isUsers: false, isPrebuilt: true, lines: [] };
    const libraryDir = libraryDirs.find((dir) => path.startsWith(`${dir}/`));
    if (libraryDir) {
      const file = path.slice(libraryDir.length + 1);
      return {
        file,
        isUsers: false,
        isPrebuilt: libraryDir === PREBUILT_LIBRARY_DIR,
        lines: libraryLines(file),
      };
    }
    const file = sourceDirs.reduce((rest, dir) => rest.replace(`${dir}/`, ''), path).replace(/^(\.\/)+/, '');
    const bytes = files.get(file);
    if (bytes) return { file, isUsers: true, isPrebuilt: false, lines: utf8Decode(bytes).split('\n') };
    // Generated code, such as the cimport.zig of @cImport.
    const name = file.slice(file.lastIndexOf('/') + 1);
    return { file: name, isUsers: false, isPrebuilt: false, lines: [] };
  }

  const opened = new Map<string, Source>();
  return ({ path, line, column }) => {
    if (!opened.has(path)) opened.set(path, open(withSlashes(path)));
    const { file, isUsers, isPrebuilt, lines } = opened.get(path)!;
    const sourceLine = lines?.[line - 1] ?? '';
    // Our patches go past the ends of the stock lines.
    const isPastEnd =
      !isUsers && sourceLine !== '' && column > sourceLine.length && column > utf8Encode(sourceLine).length;
    const shown = isUsers ? originalColumn(insertions, file, line, column) : isPastEnd ? 1 : column;
    return { file, line, column: shown, sourceLine, isUsers, isPrebuilt, isOurs: !lines || isPastEnd };
  };
}
