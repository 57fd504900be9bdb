/** What a character that has no place in code is called, and what to do about it. */
export interface Stray {
  name: string;
  remedy: string;
}

export const CURLY_DOUBLE = '“”„‟″«»';
export const CURLY_SINGLE = '‘’‚‛′´';

/** A quick first test, which every character that this file knows passes. */
// eslint-disable-next-line no-control-regex
export const MAYBE_STRAY = /[\x1B\u0085\u00A0\u00AD«»´\u2000-\u206F\u2212\u3000\uFEFF-\uFF5E\uFFFD]/;

export const isOddSpace = (char: string): boolean => /[\u00A0\u2000-\u200A\u202F\u205F\u3000]/.test(char);

export const isInvisible = (char: string): boolean =>
  /[\u00AD\u200B-\u200F\u202A-\u202E\u2060-\u206F\uFEFF]/.test(char);

/** The quote that a word processor or a blog turned into `char`. */
export function straightQuoteFor(char: string): string | undefined {
  if (CURLY_DOUBLE.includes(char)) return '"';
  return CURLY_SINGLE.includes(char) ? "'" : undefined;
}

/** Knows what copying and keyboards bring in. Letters such as é are left for the compiler to judge. */
export function describeStray(char: string): Stray | undefined {
  const quote = straightQuoteFor(char);
  if (quote) return { name: `curly quote ${char}`, remedy: `Replace it with a straight ${quote}.` };
  if (isInvisible(char)) return { name: 'invisible zero-width character', remedy: 'Delete it.' };
  if (/[\u0085\u2028\u2029]/.test(char)) {
    return { name: 'Unicode line separator', remedy: 'Replace it with an ordinary line break.' };
  }
  if (/[\u2010-\u2015\u2212]/.test(char)) {
    return { name: `typographic dash ${char}`, remedy: 'Replace it with -.' };
  }
  if (char === '\x1B')
    return {
      name: 'terminal colour code',
      remedy: 'Copy the code from the file itself, not from coloured output.',
    };
  if (char === '…') return { name: 'ellipsis …', remedy: 'Replace it with three dots.' };
  if (/[\uFF01-\uFF5E]/.test(char)) {
    return { name: `full-width character ${char}`, remedy: `Replace it with ${char.normalize('NFKC')}.` };
  }
  if (char === '\uFFFD') {
    return { name: 'replacement character', remedy: 'The text was read in the wrong encoding. Retype it.' };
  }
  return undefined;
}
