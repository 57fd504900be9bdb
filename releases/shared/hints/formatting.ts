import type { HintRule, Rewrites } from '../../hint-rule.ts';
import { members, renames, WRONG_ARGUMENT_COUNT } from './members.ts';

const IN_WRITER = /^std\/Io\/Writer\.zig$/;

const FORMAT_METHOD =
  'A format method is now `pub fn format(self: @This(), writer: *std.Io.Writer) std.Io.Writer.Error!void`, and only `{f}` calls it.';

/** Zig does not say which specifier is at fault, so there must be only one that could be. */
function respecify(old: RegExp, specifier: string): Rewrites {
  const changed = (start: string, format = ''): string | undefined =>
    format.match(old)?.length === 1 && !/\$|init\./.test(format)
      ? `${start}${format.replace(old, specifier)},`
      : undefined;
  return { '($name,': ({ name }) => changed('(', name), '($a, $name,': ({ name }) => changed('($a, ', name) };
}

export const FORMAT_RULES: HintRule[] = [
  {
    since: '0.13',
    missing: ['debug.warn'],
    hint: '`std.debug.warn` is now `std.debug.print`.',
    fix: renames({ warn: 'print' }),
  },
  {
    missing: ['fmt.format'],
    hint: '`std.fmt.format(writer, …)` is now `writer.print(…)`.',
    fix: { '$it.format(&$a, ': '$a.print(', '$it.format($a, ': '$a.print(' },
  },
  { since: '0.15', missing: ['fmt.FormatOptions'], hint: FORMAT_METHOD },
  { since: '0.15', message: WRONG_ARGUMENT_COUNT, file: IN_WRITER, at: /^fn format\(/, hint: FORMAT_METHOD },
  {
    since: '0.15',
    message: /^invalid format string 's' for type '(?:SemanticVersion|Uri)'/,
    hint: 'A type with a `format` method is now printed with `{f}`.',
    fix: respecify(/\{s\}/g, '{f}'),
  },
  {
    since: '0.15',
    message: /^invalid format string 's' for type '(?:\*|\*const )?\w+\.[A-Z]/,
    program: /\bpub fn format\(/,
    hint: 'A type with a `format` method is now printed with `{f}`.',
    fix: respecify(/\{s\}/g, '{f}'),
  },
  {
    since: '0.15',
    message: /^invalid format string '[dcbe]' for type '(?:\*|\*const )?\[/,
    hint: 'A specifier no longer applies to each element. Print an array or a slice with `{any}`, or loop over it.',
    fix: respecify(/\{[dcbe]\}/g, '{any}'),
  },
  {
    since: '0.15',
    message: /^expected type '\[\]const u8', found '(?:\*|\*const )?\[\d*\](?:const )?\[/,
    file: IN_WRITER,
    hint: '`{s}` no longer prints a list of strings. Loop over it, join it with `std.mem.join`, or print its bytes with `{any}`.',
  },
  {
    since: '0.15',
    missing: members('fmt', 'fmtSliceHexLower fmtSliceHexUpper'),
    hint: 'Pass the bytes themselves, and print them with `{x}` or `{X}`.',
  },
  {
    since: '0.15',
    missing: members('fmt', 'fmtIntSizeBin fmtIntSizeDec'),
    hint: 'Pass the number itself, and print it with `{Bi}` (KiB) or `{B}` (kB).',
  },
  {
    missing: members('fmt', 'fmtDuration fmtDurationSigned'),
    hint: 'Print `std.Io.Duration.fromNanoseconds(ns)` with `{f}`.',
  },
  {
    since: '0.15',
    missing: ['fmt.allocPrintZ'],
    hint: 'This is now `std.fmt.allocPrintSentinel(allocator, format, args, 0)`.',
    fix: { '.allocPrintZ($rest)': '.allocPrintSentinel($rest, 0)' },
  },
  {
    since: '0.15',
    missing: ['fmt.formatIntBuf'],
    hint: 'This is now `std.fmt.printInt(&buffer, value, 10, .lower, .{})`.',
    fix: renames({ formatIntBuf: 'printInt' }),
  },
  {
    since: '0.15',
    missing: ['json.stringify'],
    hint: 'This is now `std.json.Stringify.value(value, .{}, writer)`.',
    fix: renames({ stringify: 'Stringify.value' }),
  },
  {
    since: '0.15',
    missing: ['json.stringifyAlloc'],
    hint: 'This is now `std.json.Stringify.valueAlloc(allocator, value, .{})`.',
    fix: renames({ stringifyAlloc: 'Stringify.valueAlloc' }),
  },
  {
    since: '0.13',
    missing: members('json', 'parse parseFree Parser TokenStream'),
    hint: 'Parse with `const parsed = try std.json.parseFromSlice(T, allocator, text, .{});`, read `parsed.value`, and free it with `parsed.deinit()`.',
  },
];
