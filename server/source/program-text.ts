import type { Files } from '../../common/schema/program-files.ts';
import type { Note } from '../../common/schema/diagnostic.ts';
import { memoize } from '../support/memoize.ts';
import { maskLiterals } from '../../common/syntax/literals.ts';

export interface Excerpt {
  line: string;
  /** The rest of the line, from the column on. */
  at: string;
  /** Outside all braces. */
  topLevel: boolean;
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
  const layoutOf = memoize((file: string) => readLayout(codeOf(file)));
  const zigFiles = [...files.keys()].filter((file) => file.endsWith('.zig'));

  return {
    excerpt({ file, line, column }) {
      if (!files.has(file)) return undefined;
      const { lineStarts, nested } = layoutOf(file);
      const start = lineStarts[line - 1];
      if (start === undefined) return undefined;
      const code = codeOf(file);
      const index = start + Math.max(0, column - 1);
      const end = Math.min(index + REACH, (lineStarts[line] ?? Infinity) - 1);
      return {
        line: code.slice(Math.max(start, index - REACH), end),
        at: code.slice(index, end),
        topLevel: !nested[index],
      };
    },
    matches: memoize((pattern: RegExp) => zigFiles.some((file) => pattern.test(codeOf(file)))),
  };
}

function readLayout(code: string): { lineStarts: number[]; nested: Uint8Array } {
  const lineStarts = [0];
  const nested = new Uint8Array(code.length);
  let depth = 0;
  for (let at = 0; at < code.length; at++) {
    if (depth > 0) nested[at] = 1;
    if (code[at] === '{') depth++;
    else if (code[at] === '}') depth--;
    else if (code[at] === '\n') lineStarts.push(at + 1);
  }
  return { lineStarts, nested };
}
