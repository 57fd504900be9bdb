import { utf8Encode } from './bytes.ts';

const MAX_NAME_BYTES = 255;

/** Why `name` cannot name one of a program's files, as the end of a sentence about it. */
export function fileNameFault(name: string): string | undefined {
  const parts = name.split('/');
  if (name === '') return 'is empty';
  if (/[\p{Cc}\p{Cs}]/u.test(name)) return 'holds a control character or half of a surrogate pair';
  if (/^(?:[/\\]|[a-z]:)/i.test(name)) return "is absolute; give a path inside the program's folder";
  if (name.split(/[/\\]/).includes('..')) return 'has a ".." part, which could leave the program\'s folder';
  if (name.includes('\\')) return 'holds a backslash; separate folders with "/"';
  if (parts.includes('')) return 'has an empty part; drop the extra "/"';
  if (parts.includes('.')) return 'has a "." part; leave it out';
  if (utf8Encode(name).length > MAX_NAME_BYTES) return `is longer than the limit of ${MAX_NAME_BYTES} bytes`;
  return undefined;
}

/** The folders above a file: "a" and "a/b" for "a/b/c.zig". */
export function foldersOf(name: string): string[] {
  return [...name.matchAll(/\//g)].map(({ index }) => name.slice(0, index));
}
