// Quick looks at Zig source that may not even parse. Each takes time in step with the text.
import { utf8Decode } from '../../zig-runtime/bytes.ts';

/** The source with its comments and literals blanked. Each ends with its line at the latest. */
export function codeOf(bytes: Uint8Array): string {
  const code: string[] = [];
  const text = utf8Decode(bytes);
  const opening = /\/\/|\\\\|["']/g;
  let copied = 0;
  for (let match; (match = opening.exec(text)); opening.lastIndex = copied) {
    code.push(text.slice(copied, match.index));
    const [opener] = match;
    const closer = opener.length === 1 ? opener : '\n';
    let end = opening.lastIndex;
    while (end < text.length && text[end] !== '\n' && text[end] !== closer)
      end += closer !== '\n' && text[end] === '\\' ? 2 : 1;
    copied = Math.min(end + 1, text.length);
  }
  return [...code, text.slice(copied)].join(' ');
}

/** Code without what stands inside its brackets. */
function topLevelOf(code: string): string {
  const kept: string[] = [];
  let depth = 0;
  for (const [token] of code.matchAll(/[{}()[\]]|[^{}()[\]]+/g)) {
    if (')]}'.includes(token)) depth--;
    if (depth === 0) kept.push(token);
    if ('([{'.includes(token)) depth++;
  }
  return kept.join('');
}

export const declaresMain = (code: string): boolean => /\b(?:fn|const)\s+main\b/.test(topLevelOf(code));

/** Whether the file is a struct with fields. It errs towards yes. */
export const declaresFields = (code: string): boolean =>
  /,|(?:^|[;}])\s*(?:comptime\s+)?[\w@]+\s*:/.test(topLevelOf(code));
