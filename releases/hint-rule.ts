import { isWithin } from './table.ts';

/**
 * Patterns of Zig tokens, each with the code that replaces it. A placeholder takes one argument (`$a`), any number
 * of them (`$rest`), one token (`$name`), or a chain of fields and calls (`$it`). In the new code, `init.io` and
 * `init.gpa` become what the function has for them, and `main` is given its `init` if that is needed.
 */
export type Rewrites = Record<string, string | ((captures: Record<string, string>) => string | undefined)>;

/**
 * A hint, and the conditions under which it is given. Every condition given must hold.
 *
 * Patterns see code with comments and string contents blanked. `program` runs on whole files, so it must
 * take linear time; the others see only a few hundred characters.
 */
export interface HintRule {
  /** Declarations, methods or fields that Zig's library no longer has, by the compiler's name of their container: "fs.cwd". */
  missing?: string[];
  message?: RegExp;
  /** Matches one of the notes, as "file: message". */
  note?: RegExp;
  /** Matches the file that the error is in. */
  file?: RegExp;
  /** Matches the user's line: that of the error or, for an error in Zig's library, of a note. */
  line?: RegExp;
  /** Matches the text of that line from the column on. */
  at?: RegExp;
  /** That place is outside all braces. */
  topLevel?: true;
  /** Matches one of the user's Zig files. */
  program?: RegExp;
  /** Matches none of the user's Zig files. */
  unlessProgram?: RegExp;
  /** Plain text, with `code` in backticks. */
  hint: string;
  /** For a shared rule: the oldest and the newest release on which it holds. Default: from 0.16 on. */
  since?: string;
  until?: string;
  /** Where following the hint is mechanical. The first that matches at the diagnostic makes the fix. */
  fix?: Rewrites;
  /** A fix that replaces these tokens throughout the file. */
  fixEverywhere?: [from: string, to: string];
}

export const since = (id: string, rules: HintRule[]): HintRule[] =>
  rules.map((rule) => ({ since: id, ...rule }));

export const holdingOn = (id: string, rules: readonly HintRule[]): HintRule[] =>
  rules.filter(({ since = '0.16', until }) => isWithin(id, { since, until }));
