import type { HintRule } from '../../hint-rule.ts';
import { members } from './members.ts';
import { SWITCH_ON_OS } from './target-notices.ts';

const IN_STD = /^std\//;
const USIZE = 'In this program `usize` and `isize` have 32 bits. Set `usize` to 64 for the native width.';
const NO_SYSTEM =
  'WASI has no Linux, POSIX or Windows system calls. Use `std.Io` for files and time, `std.heap` for memory and `std.process` for the rest.';
const NO_ASSEMBLY =
  'Programs here run as WebAssembly, so assembly for x86 or Arm cannot work: use `std.Io` or a builtin in its place. Elsewhere, clobbers are now a struct, such as `.{ .memory = true }`.';
const NEEDS_LIBC = /^dependency on libc must be explicitly specified|^C allocator is only available/;
const SYSTEM_CALL = /\b(?:posix|linux|windows)\./;

/** What compiles for a desktop, but not for WASI. */
export const TARGET_RULES: HintRule[] = [
  // Before the rules for system calls, which match the same errors.
  {
    since: '0.13',
    message: NEEDS_LIBC,
    program: /\bc_allocator\b|\bstd\.c\b|\bextern " "/,
    hint: 'This needs libc, and `libc` is false. Set it to true or leave it out, or in place of `c_allocator` use `init.gpa`.',
  },
  {
    missing: ['std.net', ...members('posix', 'socket bind listen accept connect'), 'os.socket'],
    hint: 'Networking is now in `std.Io.net`: parse an `IpAddress`, and call its `listen`, `connect` or `bind` with `init.io`. Here it reaches only the program itself, on loopback.',
  },
  {
    missing: ['std.ChildProcess', ...members('process.Child', 'init run exec'), 'posix.fork'],
    hint: 'Processes now start with `std.process.run` or `std.process.spawn`, but programs here cannot start any. Give the program that output on stdin.',
  },
  {
    since: '0.13',
    message:
      /^expected type '(?:[^']*!)?\??(?:usize', found '\??u(?:3[3-9]|[45]\d|6[0-4])|isize', found '\??(?:i64|u32))'$/,
    hint: `${USIZE} Convert with \`@intCast(x)\`, or give the destination a 64-bit type too.`,
  },
  {
    since: '0.13',
    message:
      /^type '(?:usize' cannot represent integer value '|isize' cannot represent integer value '-?)\d{10,20}'/,
    hint: `${USIZE} Use \`u64\` or \`i64\` for large numbers.`,
  },
  {
    since: '0.13',
    message: /^@bitCast size mismatch: (?=.*'[ui]size' has 32 bits)(?=.* has 64 bits)/,
    hint: `${USIZE} Convert with \`@intCast(x)\`, or start from a \`u64\`.`,
  },
  {
    since: '0.13',
    message:
      /^expected type 'u5', found 'u6'|^type 'u5' cannot represent integer value '(?:3[2-9]|[45]\d|6[0-3])'/,
    line: /\b[ui]size\b/,
    hint: `${USIZE} Shift a \`u64\` instead.`,
  },
  {
    since: '0.13',
    note: /type child '(?:[ui]size' cannot cast into .* '[ui]64|[ui]64' cannot cast into .* '[ui]size)'/,
    hint: `${USIZE} Use \`u64\` or \`i64\` on both sides.`,
  },
  {
    since: '0.13',
    message: /^expected 32-bit integer type or smaller; found 64-bit/,
    hint: `${USIZE} Atomic operations take no more bits than a \`usize\`, so use that or a \`u32\`.`,
  },
  {
    since: '0.13',
    message: /^expected \d+-bit integer type or smaller; found 128-bit/,
    hint: 'WebAssembly has no 128-bit atomic operations. Guard the value with a mutex, or fit it into a `usize`.',
  },
  {
    since: '0.13',
    message: /^target does not support function alignment/,
    hint: 'In WebAssembly a function has an index and no address, so it cannot be aligned. Remove the `align(…)` from the `fn`.',
  },
  {
    since: '0.13',
    line: /^\s*else\s*=>\s*(?:@compileError\(|unreachable\b)|\bswitch \([\w.]*os\.tag\).*@compileError\(/,
    program: SWITCH_ON_OS,
    hint: 'If this is the switch on the operating system: programs here run on WASI, so `builtin.os.tag` is `.wasi`. Add a `.wasi` prong, or add it to that of `.linux`.',
  },
  { since: '0.13', message: /^root source file struct 'os\.windows\b/, hint: NO_SYSTEM },
  {
    since: '0.13',
    file: /^std\/dynamic_library\.zig$/,
    hint: 'WASI cannot load shared libraries. Send the code as a .zig or .c file, and `@import` or call it.',
  },
  {
    since: '0.15',
    message: /^no field named '\w+' in struct '(?:builtin|lang)\.assembly\.Clobbers/,
    hint: NO_ASSEMBLY,
  },
  {
    message: /^expected (?!type ')/,
    line: /\basm\b.*: *" *",|^\s*: *" *",/,
    program: /\basm\b/,
    hint: NO_ASSEMBLY,
  },
  { since: '0.13', file: /^std\/os\/(?:linux|windows)[./]/, hint: NO_SYSTEM },
  {
    since: '0.13',
    file: IN_STD,
    line: SYSTEM_CALL,
    program: /\.(?:posix|os\.linux|os\.windows)\b/,
    hint: NO_SYSTEM,
  },
  {
    since: '0.13',
    message: /^type 'void' (?:does not support|has no members)/,
    line: SYSTEM_CALL,
    hint: NO_SYSTEM,
  },
];
