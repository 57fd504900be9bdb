// Reads the source around a frame, by its brackets alone.
import type { SourcePlace } from '../../common/failures/failure-text.ts';
import { maskLiterals } from '../../common/syntax/literals.ts';
import { offsetOfPlace } from '../../common/text/columns.ts';

export interface Source {
  text: string;
  /** The text without its comments and the insides of its literals, at the same offsets. */
  code: string;
  /** Of `code`. */
  lines: string[];
}

/** Empty for a file that is not the user's. */
export type SourceOf = (file: string) => Source;

export function readSource(text: string): Source {
  const code = maskLiterals(text);
  return { text, code, lines: code.split('\n') };
}

/** What may follow a block's `}` within one statement. */
const CONTINUES = /\s*(?:else\b|catch\b|orelse\b|[);.,])/y;

/** Where the statement or the prong that has `start` ends, with its handlers and branches. */
export function endOfStatement(code: string, start: number): number {
  let depth = 0;
  for (let at = start; at < code.length; at++) {
    const character = code[at]!;
    if ('([{'.includes(character)) depth++;
    else if (')]'.includes(character)) depth = Math.max(0, depth - 1);
    else if (depth === 0 && ';,}'.includes(character)) return at;
    else if (character === '}' && --depth === 0) {
      CONTINUES.lastIndex = at + 1;
      if (!CONTINUES.test(code)) return at;
    }
  }
  return code.length;
}

/** From the start of the place's line to the end of its statement. */
export function statementAt({ text, code }: Source, place: SourcePlace): [start: number, end: number] {
  const at = offsetOfPlace(text, place);
  return [code.lastIndexOf('\n', at) + 1, endOfStatement(code, at)];
}
