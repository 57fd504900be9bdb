import { members, renames } from '../../shared/hints/members.ts';
import type { HintRule } from '../../hint-rule.ts';

export const LIBRARY_RULES: HintRule[] = [
  {
    missing: ['mem.Allocator.dupeZ'],
    hint: 'This is now `gpa.dupeSentinel(u8, text, 0)`.',
    fix: { '.dupeZ($rest)': '.dupeSentinel($rest, 0)' },
  },
  {
    missing: ['fmt.bufPrintZ'],
    hint: 'This is now `std.fmt.bufPrintSentinel(&buffer, format, args, 0)`.',
    fix: { '.bufPrintZ($rest)': '.bufPrintSentinel($rest, 0)' },
  },
  {
    missing: members('meta', 'Int Tuple'),
    hint: 'Use the builtins `@Int(.unsigned, 8)` and `@Tuple(&.{ u8, bool })`.',
    fix: { '$it.Int(': '@Int(', '$it.Tuple(': '@Tuple(' },
  },
  {
    missing: ['bit_set.Integer', 'bit_set.Array', 'enums.EnumSet'].flatMap((set) =>
      members(set, 'initEmpty initFull'),
    ),
    hint: 'These are now the constants `.empty` and `.full`.',
    fix: { '.initEmpty()': '.empty', '.initFull()': '.full' },
  },
  {
    missing: members('ascii', 'indexOfIgnoreCase indexOfIgnoreCasePos'),
    hint: 'These are now `std.ascii.findIgnoreCase` and `findIgnoreCasePos`.',
    fix: renames({ indexOfIgnoreCase: 'findIgnoreCase', indexOfIgnoreCasePos: 'findIgnoreCasePos' }),
  },
  {
    missing: members('heap', 'stackFallback StackFallbackAllocator'),
    hint: 'The buffer is now yours: `var state: std.heap.BufferFirstAllocator = .init(&buffer, gpa);`, then `state.allocator()`.',
  },
  {
    missing: members('Io.File', 'OpenFlags CreateFlags OpenMode'),
    hint: 'These are now `std.Io.Dir.OpenFileOptions`, its `Mode`, and `CreateFileOptions`.',
    fix: {
      '$it.OpenFlags': 'std.Io.Dir.OpenFileOptions',
      '$it.CreateFlags': 'std.Io.Dir.CreateFileOptions',
      '$it.OpenMode': 'std.Io.Dir.OpenFileOptions.Mode',
    },
  },
  {
    message: /^root source file struct 'hash\.crc' has no member named 'Crc/,
    hint: 'The usual checksum is `std.hash.Crc32`. The others of `std.hash.crc` are now under their catalogue names.',
    fix: { '$it.crc.Crc32': '$it.Crc32', '$it.crc.Crc32IsoHdlc': '$it.Crc32' },
  },
];
