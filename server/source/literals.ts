export type Language = 'zig' | 'c';

/**
 * Where the comment, string or character literal that starts at `start` ends, or `start` if none
 * starts there. One that is left open ends with its line, as it does for the compiler.
 */
export function skipLiteral(text: string, start: number, language: Language): number {
  const first = text[start];
  const second = text[start + 1];
  if (first === '"' || first === "'") return endOfQuoted(text, start, language);
  if (first === '/' && second === '/') return endOfLine(text, start);
  if (language === 'zig' && first === '\\' && second === '\\') return endOfLine(text, start);
  if (language === 'c' && first === '/' && second === '*') {
    const close = text.indexOf('*/', start + 2);
    return close < 0 ? text.length : close + 2;
  }
  return start;
}

export function endOfLine(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

function endOfQuoted(text: string, start: number, language: Language): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === text[start]) return at + 1;
    if (text[at] === '\n') return at;
    // Only C continues a literal on the next line.
    if (text[at] === '\\' && (language === 'c' || text[at + 1] !== '\n')) at++;
  }
  return text.length;
}

/** Zig source with its comments and the insides of its literals turned into spaces. */
export function maskLiterals(text: string): string {
  const pieces: string[] = [];
  let copied = 0;
  for (let at = 0; at < text.length; at++) {
    const end = skipLiteral(text, at, 'zig');
    if (end === at) continue;
    const quoted = end - at > 1 && text[at] === '"';
    pieces.push(text.slice(copied, at), quoted ? `"${' '.repeat(end - at - 2)}"` : ' '.repeat(end - at));
    copied = end;
    at = end - 1;
  }
  return pieces.join('') + text.slice(copied);
}
