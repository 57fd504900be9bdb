/**
 * A hint and the evidence that draws it. Every condition given must hold.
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
}
