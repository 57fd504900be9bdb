import type { Files } from '../../zig-runtime/program-files.ts';
import type { Note } from '../../zig-runtime/schema/diagnostic.ts';
import { maskLiterals } from './literals.ts';

export interface Excerpt {
  line: string;
  /** The rest of the line, from the column on. */
  at: string;
}

/** The user's code, without comments and string contents. Each file is read once, when first needed. */
export interface ProgramText {
  excerpt(place: Note): Excerpt | undefined;
  matches(pattern: RegExp): boolean;
}

/** How far an excerpt reaches on each side of its column, which bounds the cost of any pattern. */
const REACH = 160;

export function createProgramText(files: Files): ProgramText {
  // As Latin-1, a character is a byte, and so an index is one of Zig's columns.
  const codeOf = memoize((file: string) => maskLiterals(Buffer.from(files.get(file)!).toString('latin1')));
  const linesOf = memoize((file: string) => codeOf(file).split('\n'));
  const zigFiles = [...files.keys()].filter((file) => file.endsWith('.zig'));

  return {
    excerpt({ file, line, column }) {
      const text = files.has(file) ? linesOf(file)[line - 1] : undefined;
      if (text === undefined) return undefined;
      const index = Math.max(0, column - 1);
      return {
        line: text.slice(Math.max(0, index - REACH), index + REACH),
        at: text.slice(index, index + REACH),
      };
    },
    matches: memoize((pattern: RegExp) => zigFiles.some((file) => pattern.test(codeOf(file)))),
  };
}

function memoize<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key)!;
  };
}
