import type { HintRule, Rewrites } from '../../hint-rule.ts';
import { members, renames, WRONG_ARGUMENT_COUNT } from './members.ts';

const NOT_GENERIC =
  'Writers and readers are no longer generic: pass a `*std.Io.Writer` or a `*std.Io.Reader`.';
const THROUGH_INTERFACE = { '.$name(': '.interface.$name(' };

/** An unbuffered writer behaves as the old one did, so nothing needs to be flushed. */
const standardWriter = (getter: string, stream: string): Rewrites => ({
  // The three lines that `zig init` used to write.
  [`const $a = $it.${getter}().writer(); var $name = $b.bufferedWriter($c); const $d = $e.writer();`]: `var $name_buffer: [4096]u8 = undefined;\nvar $a = std.Io.File.${stream}().writer(init.io, &$name_buffer);\nconst $name = &$a.interface;\nconst $d = $name;`,
  [`const $name = $it.${getter}().writer();`]: `var $name_file = std.Io.File.${stream}().writer(init.io, &.{});\nconst $name = &$name_file.interface;`,
  [`$it.${getter}().writeAll(`]: `std.Io.File.${stream}().writeStreamingAll(init.io, `,
  [`= $it.${getter}();`]: `= std.Io.File.${stream}();`,
});

/** The compiler stops at `std.io`, so what was wanted from it shows only in the user's source. */
const OLD_IO: { names: string; hint: string; fix?: Rewrites }[] = [
  {
    names: 'getStdOut',
    hint: '`std.io.getStdOut` is gone. Write `var stdout = std.Io.File.stdout().writer(init.io, &.{});`, then `try stdout.interface.print(…)`.',
    fix: standardWriter('getStdOut', 'stdout'),
  },
  {
    names: 'getStdErr',
    hint: '`std.io.getStdErr` is gone. Use `std.debug.print`, or `var stderr = std.Io.File.stderr().writer(init.io, &.{});` and `try stderr.interface.print(…)`.',
    fix: standardWriter('getStdErr', 'stderr'),
  },
  {
    names: 'getStdIn',
    hint: "`std.io.getStdIn` is gone. With `var buffer: [4096]u8 = undefined;` write `var stdin = std.Io.File.stdin().reader(init.io, &buffer);`, then `while (try stdin.interface.takeDelimiter('\\n')) |line|`.",
    fix: {
      'const $name = $it.getStdIn().reader();':
        'var $name_buffer: [4096]u8 = undefined;\nvar $name_file = std.Io.File.stdin().reader(init.io, &$name_buffer);\nconst $name = &$name_file.interface;',
    },
  },
  {
    names: 'bufferedWriter BufferedWriter',
    hint: 'Writers now hold their own buffer: `var writer = file.writer(init.io, &buffer);`. Write to `writer.interface`, and end with `try writer.interface.flush();`.',
  },
  {
    names: 'bufferedReader BufferedReader',
    hint: "Readers now hold their own buffer: `var reader = file.reader(init.io, &buffer);`, then `try reader.interface.takeDelimiter('\\n')`.",
  },
  {
    names: 'fixedBufferStream FixedBufferStream',
    hint: '`fixedBufferStream` is gone. Write with `var writer: std.Io.Writer = .fixed(&buffer);` and get the result from `writer.buffered()`. Read with `var reader: std.Io.Reader = .fixed(text);`.',
  },
  {
    names: 'AnyWriter AnyReader GenericWriter GenericReader',
    hint: NOT_GENERIC,
  },
  {
    names: 'null_writer countingWriter',
    hint: 'To drop or count output, use `std.Io.Writer.Discarding.init(&.{})` and its `writer` field.',
  },
];

const IO_FIRST =
  'Operations on files and folders now take an `Io` first: `dir.openFile(init.io, path, .{})`, `file.close(init.io)`.';

const mention = (names: string): RegExp => new RegExp(`\\.(?:${names.replaceAll(' ', '|')})\\b`);

export const IO_RULES: HintRule[] = [
  ...OLD_IO.map(({ names, ...advice }) => ({ missing: members('Io', names), ...advice })),
  ...OLD_IO.map(({ names, ...advice }) => ({ missing: ['std.io'], line: mention(names), ...advice })),
  ...OLD_IO.map(({ names, hint }) => ({
    missing: ['std.io'],
    at: /^\.io\s*;/,
    program: mention(names),
    hint,
  })),
  { missing: ['std.io'], at: /^\.io\.(?:Writer|Reader)\(/, hint: NOT_GENERIC },
  {
    missing: ['std.io'],
    hint: '`std.io` is now `std.Io`, with the buffered types `std.Io.Reader` and `std.Io.Writer`.',
    fix: renames({ io: 'Io' }),
  },
  {
    missing: ['fs.File'],
    hint: '`std.fs.File` is now `std.Io.File`, and its methods take an `Io`: `std.Io.File.stdout().writer(init.io, &buffer)`, `std.Io.File.stdin().reader(init.io, &buffer)`.',
    fix: { '$it.File': 'std.Io.File' },
  },
  {
    missing: members('fs', 'cwd Dir IterableDir'),
    hint: '`std.fs.cwd` and `std.fs.Dir` are now in `std.Io.Dir`, whose methods take an `Io`: `std.Io.Dir.cwd().openFile(init.io, "input.txt", .{})`, or for a whole file `std.Io.Dir.cwd().readFileAlloc(init.io, "input.txt", init.gpa, .unlimited)`.',
    fix: { '$it.cwd': 'std.Io.Dir.cwd', '$it.Dir': 'std.Io.Dir', '$it.IterableDir': 'std.Io.Dir' },
  },
  {
    missing: members(
      'fs',
      'openFileAbsolute createFileAbsolute openDirAbsolute deleteFileAbsolute accessAbsolute',
    ),
    hint: 'This moved to `std.Io.Dir` and takes an `Io`: `std.Io.Dir.openFileAbsolute(init.io, path, .{})`. A program here sees only the files that were sent with it.',
    fix: { '$it.$name($rest)': 'std.Io.Dir.$name(init.io, $rest)' },
  },
  {
    missing: ['fs.MAX_PATH_BYTES'],
    hint: 'This is now `std.Io.Dir.max_path_bytes`.',
    fix: { '$it.MAX_PATH_BYTES': 'std.Io.Dir.max_path_bytes' },
  },
  {
    message: WRONG_ARGUMENT_COUNT,
    note: /^std\/Io\/File\.zig/,
    at: /^\.(?:reader|writer)(?:Streaming)?\(/,
    hint: "A file's writer and reader take an `Io` and a buffer: `file.writer(init.io, &buffer)`, `file.reader(init.io, &buffer)`. Use them through their `interface` field.",
    fix: { '.$name($a)': '.$name(init.io, $a)', '.writer()': '.writer(init.io, &.{})' },
  },
  {
    message: WRONG_ARGUMENT_COUNT,
    note: /^std\/Io\/Dir\.zig/,
    at: /^\.readFileAlloc\(/,
    hint: 'The arguments changed: `dir.readFileAlloc(init.io, "input.txt", init.gpa, .unlimited)`.',
    fix: { '.readFileAlloc($a, $b, $c)': '.readFileAlloc(init.io, $b, $a, .limited($c))' },
  },
  {
    message: WRONG_ARGUMENT_COUNT,
    note: /^std\/Io\/(?:File|Dir)\.zig/,
    at: /^\.(?!cwd|std|iterate|walk)\w+\((?![^,)]*\bio\b)/,
    hint: IO_FIRST,
    fix: { '.$name($rest)': '.$name(init.io, $rest)' },
  },
  {
    message: /^expected type 'Io\.Limit', found '(?:comptime_int|usize|u\d+)'/,
    hint: 'A size limit is now an `Io.Limit`: `.limited(1024)` or `.unlimited`.',
    fix: {
      '.readFileAlloc($a, $b, $c, $d)': '.readFileAlloc($a, $b, $c, .limited($d))',
      '.allocRemaining($a, $b)': '.allocRemaining($a, .limited($b))',
    },
  },
  {
    missing: [...members('Io.File', 'readToEndAlloc readToEndAllocOptions'), 'Io.Reader.readAllAlloc'],
    hint: 'Read to the end through a reader: `var reader = file.reader(init.io, &.{});`, then `try reader.interface.allocRemaining(init.gpa, .unlimited)`.',
  },
  {
    missing: [...members('Io.File', 'read readAll'), ...members('Io.Reader', 'read readAll')],
    hint: 'Fill a buffer through a reader: `var reader = file.reader(init.io, &.{});`, then `try reader.interface.readSliceShort(&buffer)`.',
  },
  {
    missing: members('Io.File', 'write writeAll'),
    hint: 'This is now `try file.writeStreamingAll(init.io, bytes);`.',
    fix: { '.writeAll(': '.writeStreamingAll(init.io, ' },
  },
  {
    missing: members('Io.File', 'deprecatedWriter deprecatedReader'),
    hint: 'Use `file.writer(init.io, &.{})` or `file.reader(init.io, &buffer)`, through its `interface` field.',
  },
  {
    missing: ['Io.File.getEndPos'],
    hint: 'This is now `try file.length(init.io)`.',
    fix: { '.getEndPos()': '.length(init.io)' },
  },
  {
    missing: members('Io.File', 'seekTo seekBy'),
    hint: "The position now belongs to a file's reader or writer: `try reader.seekTo(0);`.",
  },
  {
    missing: members('Io.Dir', 'makeDir makePath'),
    hint: '`makePath` is now `dir.createDirPath(init.io, path)`, and `makeDir` is `createDir`.',
    fix: {
      '.makePath(': '.createDirPath(init.io, ',
      '.makeDir($a)': '.createDir(init.io, $a, .default_dir)',
    },
  },
  {
    missing: members('Io.File.Writer', 'print writeAll write writeByte'),
    hint: "A file's writer has these in its `interface` field: `try writer.interface.print(…)`.",
    fix: THROUGH_INTERFACE,
  },
  {
    since: '0.15',
    missing: ['Io.Reader', 'Io.File.Reader'].flatMap((reader) =>
      members(
        reader,
        'readUntilDelimiter readUntilDelimiterOrEof readUntilDelimiterAlloc readUntilDelimiterOrEofAlloc streamUntilDelimiter',
      ),
    ),
    hint: "Read lines with `while (try reader.takeDelimiter('\\n')) |line|`, where `reader` is a `std.Io.Reader`, such as the `interface` field of a file's reader. A line must fit in its buffer.",
    fix: { '.readUntilDelimiterOrEof($a, $b)': '.takeDelimiter($b)' },
  },
  {
    since: '0.15',
    missing: members('Io.Reader', 'readByte readInt readStruct readEnum'),
    hint: 'These now start with `take`: `reader.takeByte()`, `takeInt`, `takeStruct`, `takeEnum`.',
    fix: renames({ readByte: 'takeByte', readInt: 'takeInt', readEnum: 'takeEnum' }),
  },
  {
    missing: members('Io.File.Reader', 'takeDelimiter takeDelimiterExclusive takeByte allocRemaining'),
    hint: "A file's reader has these in its `interface` field: `try reader.interface.takeDelimiter('\\n')`.",
    fix: THROUGH_INTERFACE,
  },
  {
    since: '0.15',
    missing: members('Io.Writer', 'writeByteNTimes writeBytesNTimes'),
    hint: 'These are now `writer.splatByteAll(byte, n)` and `writer.splatBytesAll(bytes, n)`.',
    fix: renames({ writeByteNTimes: 'splatByteAll', writeBytesNTimes: 'splatBytesAll' }),
  },
  {
    message: /^expected type '\*Io\.(Writer|Reader)', found '\*const Io\.\1'/,
    hint: 'Writers and readers now hold state, so declare them with `var`, as in `var stdout = …`, and pass them by pointer.',
  },
  { message: /^expected type 'Io', found /, note: /^std\/Io\/(?:File|Dir)\.zig/, hint: IO_FIRST },
  {
    message: /^missing struct field: io$/,
    note: /^std\//,
    hint: 'This type now needs an `Io`: add `.io = init.io`.',
    fix: { '{ .$name =': '{ .io = init.io, .$name =' },
  },
  {
    missing: ['fs.realpathAlloc', 'Io.Dir.realpathAlloc'],
    hint: 'This is now `dir.realPathFileAlloc(init.io, path, init.gpa)`.',
  },
  {
    missing: members('debug', 'lockStdErr unlockStdErr lockStderrWriter getStderrMutex'),
    hint: 'This is now `std.debug.lockStderr(&buffer)`, with `defer std.debug.unlockStderr();`.',
  },
];
