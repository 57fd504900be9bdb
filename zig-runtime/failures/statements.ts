// Reads the source around a frame, by its brackets alone. Every `code` here has been through `maskLiterals`.
import type { SourcePlace } from '../../common/failures/failure-text.ts';
import { offsetOfPlace } from '../../common/text/columns.ts';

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
export function statementAt(source: string, code: string, place: SourcePlace): [start: number, end: number] {
  const at = offsetOfPlace(source, place);
  return [code.lastIndexOf('\n', at) + 1, endOfStatement(code, at)];
}
