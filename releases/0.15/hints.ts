import { members, WRONG_ARGUMENT_COUNT } from '../shared/hints/members.ts';
import type { HintRule } from '../hint-rule.ts';

/** 0.15 has the new readers and writers, but its files are still in `std.fs` and take no `Io`. */
export const IO_RULES: HintRule[] = [
  ...Object.entries({ getStdOut: 'stdout', getStdErr: 'stderr' }).map(([getter, stream]) => ({
    missing: [`Io.${getter}`],
    hint: `\`std.io.${getter}\` is gone. Write \`var ${stream} = std.fs.File.${stream}().writer(&.{});\`, then \`try ${stream}.interface.print(…)\`.`,
    fix: {
      [`$it.${getter}().writer()`]: `std.fs.File.${stream}().deprecatedWriter()`,
      [`$it.${getter}()`]: `std.fs.File.${stream}()`,
    },
  })),
  {
    missing: ['Io.getStdIn'],
    hint: "`std.io.getStdIn` is gone. With `var buffer: [4096]u8 = undefined;` write `var stdin = std.fs.File.stdin().reader(&buffer);`, then `while (try stdin.interface.takeDelimiter('\\n')) |line|`.",
    fix: {
      '$it.getStdIn().reader()': 'std.fs.File.stdin().deprecatedReader()',
      '$it.getStdIn()': 'std.fs.File.stdin()',
    },
  },
  {
    missing: members('Io', 'bufferedWriter BufferedWriter bufferedReader BufferedReader'),
    hint: 'Writers and readers now hold their own buffer: `var writer = file.writer(&buffer);`. Write to `writer.interface`, and end with `try writer.interface.flush();`.',
  },
  {
    message: WRONG_ARGUMENT_COUNT,
    note: /^std\/fs\/File\.zig/,
    at: /^\.(?:reader|writer)\(\)/,
    hint: "A file's writer and reader take a buffer: `file.writer(&buffer)`, `file.reader(&buffer)`. Use them through their `interface` field.",
    fix: { '.reader()': '.deprecatedReader()', '.writer()': '.deprecatedWriter()' },
  },
  {
    missing: ['time.sleep'],
    hint: 'This is now `std.Thread.sleep(nanoseconds)`.',
    fix: { '$it.sleep(': 'std.Thread.sleep(' },
  },
];
