import { prebuiltWith } from '../0.15/prebuilt.ts';
import { inFile, type Patch } from '../patch.ts';

const instead = (condition: string, call: string): string =>
  `if (!@inComptime() and comptime zigpen.numbers.${condition}) return zigpen.numbers.${call};`;

export const FORMAT_PATCHES: Patch[] = [
  ...inFile('std/fmt.zig', [
    {
      find: ') !void {',
      within: 'pub fn formatBuf(',
      append: instead('formatsTo(@TypeOf(writer))', 'formatBuf(buf, options, writer)'),
    },
    {
      find: ') !void {',
      within: 'pub fn formatInt(',
      append: instead(
        'formatsInt(@TypeOf(value), @TypeOf(writer))',
        'formatInt(value, base, case, options, writer)',
      ),
    },
  ]),
  {
    file: 'std/fmt/format_float.zig',
    find: 'pub fn formatFloat(',
    append: instead('formatsFloat(@TypeOf(v_))', 'formatFloat(buf, v_, options)'),
  },
];

export const PREBUILT = prebuiltWith({ 'std/io/Writer.zig': ['writeAll', 'writeByteNTimes'] });
