import { ROOT_FILE } from '../schema/file-names.ts';
import type { Program } from '../schema/program.ts';
import { tokenize } from './tokenize.ts';

/** Whether the code has something to run: tests, or a `main` in Zig or C, declared or exported. */
export const hasEntry = (code: string): boolean =>
  tokenize(code).some(
    ({ text }, index, tokens) =>
      /^(?:(?:fn|const|int) |= ")(?:main|_start)"?$/.test(`${tokens[index - 1]?.text} ${text}`) ||
      text === 'test',
  );

export const STD_IMPORT = 'const std = @import("std");\n';

export const lacksStd = (code: string): boolean =>
  tokenize(code).some(({ text }) => text === 'std') && !/\bconst std\b/.test(code);

/** Whether it names a file or a module that does not come with Zig. A header that starts so is taken for libc's. */
export const needsFiles = (code: string): boolean =>
  /^[^/\n]*@(?:embedFile|import(?!\("(?:std|builtin|root)")|cInclude(?!\("(?:std|str|sys|math|time|ctype|errno|unistd|limits)))\(/m.test(
    code,
  );

/** Such a program can be checked, but not run. */
export const isOnlyDeclarations = ({ files = {} }: Program): boolean =>
  ROOT_FILE in files && !Object.values(files).some((code) => typeof code === 'string' && hasEntry(code));
