import { ROOT_FILE } from '../schema/file-names.ts';
import type { Program } from '../schema/program.ts';
import { tokenize } from './tokenize.ts';

/** Each token's text with its neighbours', so that a pattern never matches inside a comment or a string. */
const inContext = (code: string): string[] =>
  tokenize(code).map(({ text }, at, tokens) => `${tokens[at - 1]?.text}\n${text}\n${tokens[at + 1]?.text}`);

/** Whether the code has something to run: tests, or a `main` in Zig or C, declared or exported. */
export const hasEntry = (code: string): boolean =>
  inContext(code).some((tokens) => /\ntest\n|^(?:(?:fn|const|int)\n|=\n")(?:main|_start)"?\n/.test(tokens));

export const STD_IMPORT = 'const std = @import("std");\n';

export function lacksStd(code: string): boolean {
  const all = inContext(code);
  const has = (pattern: RegExp): boolean => all.some((tokens) => pattern.test(tokens));
  return has(/(?<!^\.)\nstd\n\.$/) && !has(/^(?:const|var)\nstd\n|\nstd\n:$/);
}

/** Whether it imports or embeds a file that does not come with Zig. */
export const needsFiles = (code: string): boolean =>
  inContext(code).some((tokens) =>
    /^@(?:import|embedFile)\n\(\n(?!"(?:std|builtin|root|main\.zig)"$)/.test(tokens),
  );

/** Such a program can be checked, but not run. */
export const isOnlyDeclarations = ({ files = {} }: Program): boolean =>
  ROOT_FILE in files && !Object.values(files).some((code) => typeof code === 'string' && hasEntry(code));
