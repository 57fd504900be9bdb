import type { Rewrites } from '../../hint-rule.ts';

/** `members('mem', 'copy set')` is `['mem.copy', 'mem.set']`. */
export const members = (container: string, names: string): string[] =>
  names.split(' ').map((name) => `${container}.${name}`);

/** The compiler's complaint about a call of a function or a method. */
export const WRONG_ARGUMENT_COUNT = /^(?:member function )?expected \d argument\(s\), found \d$/;

/** `renames({ copy: 'copyForwards' })` rewrites `.copy` to `.copyForwards`. */
export const renames = (names: Record<string, string>): Rewrites =>
  Object.fromEntries(Object.entries(names).map(([old, current]) => [`.${old}`, `.${current}`]));
