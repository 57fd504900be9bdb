import { readToken } from './tokenize.ts';

export type Language = 'zig' | 'c';

/** C has block comments, and continues a literal on the next line. Lazy, as in tokenize.ts. */
const C_LITERAL = /\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)|(["'])[^]*?(?:(?<!\\)(?:\\\\)*(?:\1|(?=\n))|$)/y;

/**
 * Where the comment, string or character literal that starts at `start` ends, or `start` if none
 * starts there. One that is left open ends with its line, as it does for the compiler.
 */
export function skipLiteral(text: string, start: number, language: Language): number {
  if (language === 'c') {
    C_LITERAL.lastIndex = start;
    return C_LITERAL.test(text) ? C_LITERAL.lastIndex : start;
  }
  const token = readToken(text, start);
  return token.kind === 'comment' || token.kind === 'string' ? start + token.text.length : start;
}

export function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

/** Zig source with its comments and the insides of its literals turned into spaces. */
export function maskLiterals(text: string): string {
  const pieces: string[] = [];
  const opening = /["']|\/\/|\\\\/g;
  let copied = 0;
  for (let found; (found = opening.exec(text));) {
    const length = skipLiteral(text, found.index, 'zig') - found.index;
    const isQuoted = length > 1 && found[0] === '"';
    pieces.push(
      text.slice(copied, found.index),
      isQuoted ? `"${' '.repeat(length - 2)}"` : ' '.repeat(length),
    );
    copied = opening.lastIndex = found.index + length;
  }
  return pieces.join('') + text.slice(copied);
}
