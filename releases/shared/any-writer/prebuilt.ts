// What the releases whose formatting runs on `std.io.AnyWriter` share.
import { inFile, type Patch } from '../../patch.ts';
import { prebuiltWith } from '../before-io/prebuilt.ts';
import { PARSE_INT, viaNumbers } from '../patches-prebuilt.ts';

export const FORMAT_PATCHES: Patch[] = [
  PARSE_INT,
  ...inFile('std/fmt.zig', [
    {
      find: ') !void {',
      within: 'pub fn formatBuf(',
      append: viaNumbers('formatsTo(@TypeOf(writer))', 'formatBuf(buf, options, writer)'),
    },
    {
      find: ') !void {',
      within: 'pub fn formatInt(',
      append: viaNumbers(
        'formatsInt(@TypeOf(value), @TypeOf(writer))',
        'formatInt(value, base, case, options, writer)',
      ),
    },
  ]),
  {
    file: 'std/fmt/format_float.zig',
    find: 'pub fn formatFloat(',
    append: viaNumbers('formatsFloat(@TypeOf(v_))', 'formatFloat(buf, v_, options)'),
  },
];

export const PREBUILT = prebuiltWith({ 'std/io/Writer.zig': ['writeAll', 'writeByteNTimes'] });
