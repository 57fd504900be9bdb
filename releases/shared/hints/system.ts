import type { HintRule } from '../../hint-rule.ts';
import { members, renames, WRONG_ARGUMENT_COUNT } from './members.ts';

const NOW = 'std.Io.Clock.real.now(init.io)';
const FLOAT_LIMITS: Record<string, string> = {
  max: 'floatMax',
  min: 'floatMin',
  epsilon: 'floatEps',
  inf: 'inf',
};

/** `f64_max` is `floatMax(f64)`, and `inf_f32` is `inf(f32)`. */
function floatLimit({ name = '' }: Record<string, string>): string {
  const [type, limit = ''] = name.startsWith('inf') ? name.split('_').reverse() : name.split('_');
  return `.${FLOAT_LIMITS[limit]}(${type})`;
}

export const SYSTEM_RULES: HintRule[] = [
  {
    missing: [...members('process', 'argsAlloc argsFree'), 'os.argv'],
    hint: 'Arguments now come to main: `const args = try init.minimal.args.toSlice(init.arena.allocator());`.',
    fix: {
      '$it.argsAlloc($a)': 'init.minimal.args.toSlice(init.arena.allocator())',
      'defer $it.argsFree($rest);': '',
    },
  },
  {
    missing: members('process', 'args argsWithAllocator ArgIterator'),
    hint: 'Arguments now come to main: `var args = try init.minimal.args.iterateAllocator(init.gpa);`, with `defer args.deinit();`.',
    fix: {
      '$it.argsWithAllocator($a)': 'init.minimal.args.iterateAllocator($a)',
      '$it.args()': 'try init.minimal.args.iterateAllocator(init.arena.allocator())',
    },
  },
  {
    missing: [
      ...members('process', 'getEnvVarOwned getEnvMap EnvMap hasEnvVar hasEnvVarConstant'),
      ...members('os', 'getenv environ'),
      ...members('posix', 'getenv getenvZ'),
    ],
    hint: 'The environment now comes to main: `init.environ_map.get("HOME")` gives an optional string.',
    fix: { '$it.getenv($a)': 'init.environ_map.get($a)' },
  },
  {
    since: '0.13',
    missing: ['os.exit', 'posix.exit'],
    hint: 'This is now `std.process.exit(code)`.',
    fix: { '$it.exit(': 'std.process.exit(' },
  },
  {
    missing: members('process', 'getCwd getCwdAlloc'),
    hint: 'This is now `try std.process.currentPathAlloc(init.io, init.gpa)`.',
    fix: { '.getCwdAlloc(': '.currentPathAlloc(init.io, ' },
  },
  {
    missing: [
      ...members('os', 'write read open close STDIN_FILENO STDOUT_FILENO STDERR_FILENO'),
      ...members('posix', 'write open close'),
    ],
    hint: 'Use the methods of `std.Io.File`, such as `try std.Io.File.stdout().writeStreamingAll(init.io, bytes)`.',
  },
  {
    missing: ['time.sleep', 'Thread.sleep', 'posix.nanosleep'],
    hint: 'Sleeping now goes through `Io`: `try init.io.sleep(.fromMilliseconds(100), .awake);`.',
    fix: { '$it.sleep($a)': 'try init.io.sleep(.fromNanoseconds($a), .awake)' },
  },
  {
    missing: members('time', 'timestamp milliTimestamp microTimestamp nanoTimestamp'),
    hint: 'The time now comes from `Io`: `std.Io.Clock.real.now(init.io)`, then `.toSeconds()`, `.toMilliseconds()` or `.toNanoseconds()`.',
    fix: {
      '$it.timestamp()': `${NOW}.toSeconds()`,
      '$it.milliTimestamp()': `${NOW}.toMilliseconds()`,
      '$it.nanoTimestamp()': `${NOW}.toNanoseconds()`,
    },
  },
  {
    missing: members('time', 'Timer Instant'),
    hint: 'Time a task with `const start = std.Io.Clock.awake.now(init.io);`, then `start.untilNow(init.io, .awake).toNanoseconds()`.',
  },
  {
    since: '0.14',
    missing: ['std.rand'],
    hint: '`std.rand` is now `std.Random`: `std.Random.DefaultPrng.init(seed)`.',
    fix: renames({ rand: 'Random' }),
  },
  {
    missing: ['crypto.random'],
    hint: 'Randomness now comes from `Io`: `const source: std.Random.IoSource = .{ .io = init.io };`, and `source.interface()` is a `std.Random`.',
  },
  {
    missing: ['os.getrandom', 'posix.getrandom'],
    hint: 'Random bytes now come from `Io`: `init.io.random(std.mem.asBytes(&seed));`.',
    fix: { 'try $it.getrandom(': 'init.io.random(' },
  },
  {
    missing: members('Thread', 'Mutex Condition RwLock Semaphore'),
    hint: 'Locks moved to `std.Io` and take an `Io`: `var mutex: std.Io.Mutex = .init;`, `try mutex.lock(init.io)`, `mutex.unlock(init.io)`.',
  },
  {
    missing: members('Thread', 'Pool WaitGroup'),
    hint: 'Use `var group: std.Io.Group = .init;`, `group.async(init.io, work, .{})` and `try group.await(init.io)`.',
  },
  {
    since: '0.13',
    missing: ['atomic.Atomic'],
    hint: 'This is now `std.atomic.Value`.',
    fix: renames({ Atomic: 'Value' }),
  },
  {
    since: '0.13',
    missing: members('math', 'max min max3 min3'),
    hint: 'Use the builtins `@max(a, b)` and `@min(a, b)`.',
    fix: { '$it.$name(': ({ name = '' }) => `@${name.slice(0, 3)}(` },
  },
  {
    since: '0.13',
    missing: members('math', 'absInt absCast fabs abs'),
    hint: 'Use the builtin `@abs(x)`. For a signed integer it gives an unsigned one, and cannot fail.',
    fix: { 'try $it.absInt(': '@abs(', '$it.$name(': '@abs(' },
  },
  {
    since: '0.13',
    missing: members('math', 'f32_max f64_max f32_min f64_min f32_epsilon f64_epsilon inf_f32 inf_f64'),
    hint: 'These are now functions of the type: `std.math.floatMax(f64)`, `floatMin`, `floatEps` and `inf`.',
    fix: { '.$name': floatLimit },
  },
  {
    since: '0.13',
    missing: members('ascii', 'isSpace isAlpha isAlNum isXDigit isASCII isCntrl'),
    hint: 'The names are now spelled out: `isWhitespace`, `isAlphabetic`, `isAlphanumeric`, `isHex`, `isAscii`, `isControl`.',
    fix: renames({
      isSpace: 'isWhitespace',
      isAlpha: 'isAlphabetic',
      isAlNum: 'isAlphanumeric',
      isXDigit: 'isHex',
      isASCII: 'isAscii',
      isCntrl: 'isControl',
    }),
  },
  {
    missing: ['meta.intToEnum'],
    hint: 'This is now `std.enums.fromInt(E, value)`, which returns an optional.',
    fix: { 'try $it.intToEnum($rest)': '(std.enums.fromInt($rest) orelse return error.InvalidEnumTag)' },
  },
  {
    since: '0.15',
    missing: ['meta.FieldType'],
    hint: 'Use the builtin `@FieldType(T, "name")`.',
    fix: { '$it.FieldType($a, .$name)': '@FieldType($a, "$name")' },
  },
  {
    since: '0.13',
    missing: ['meta.trait'],
    hint: '`std.meta.trait` is gone. Use `std.meta.hasFn(T, "name")`, `@hasField` or a switch on `@typeInfo(T)`.',
  },
  {
    since: '0.13',
    missing: ['meta.Vector'],
    hint: 'Use the builtin `@Vector(len, T)`.',
    fix: { '$it.Vector(': '@Vector(' },
  },
  {
    since: '0.15',
    missing: ['builtin.Mode'],
    hint: 'This is now `std.builtin.OptimizeMode`.',
    fix: renames({ Mode: 'OptimizeMode' }),
  },
  {
    since: '0.13',
    missing: ['builtin.TypeInfo'],
    hint: 'This is now `std.builtin.Type`.',
    fix: renames({ TypeInfo: 'Type' }),
  },
  {
    missing: ['testing.refAllDeclsRecursive'],
    hint: 'Only `std.testing.refAllDecls(@This())` remains. Call it for each container.',
    fix: renames({ refAllDeclsRecursive: 'refAllDecls' }),
  },
  {
    message: /^expected type '\*const debug\.StackTrace', found '\*?(?:builtin|lang)\.StackTrace'/,
    hint: "An error's trace is now printed with `std.debug.dumpErrorReturnTrace(trace)`, which takes the pointer.",
    fix: { '.dumpStackTrace($it.*)': '.dumpErrorReturnTrace($it)' },
  },
  {
    since: '0.13',
    message: /^expected type 'std\.Options', found '(?:type|\w+\.std_options__struct_\d+)'/,
    hint: '`std_options` is now a value with a stated type: `pub const std_options: std.Options = .{ .log_level = .info };`.',
    fix: { 'std_options = .': 'std_options: std.Options = .' },
  },
  {
    since: '0.13',
    missing: ['std.build'],
    hint: '`std.build` is now `std.Build`. A build script is not run here.',
  },
  {
    since: '0.14',
    message: WRONG_ARGUMENT_COUNT,
    file: /^std\/(?:builtin|lang)\.zig$/,
    at: /^fn panic\(/,
    hint: 'A panic handler is now `pub const panic = std.debug.FullPanic(handler);`, with `fn handler(message: []const u8, address: ?usize) noreturn`.',
  },
  {
    since: '0.15',
    missing: members('compress', 'gzip zlib deflate'),
    hint: 'gzip and zlib are now containers of one codec: `std.compress.flate.Decompress.init(reader, .gzip, &buffer)`.',
  },
  {
    missing: members('unicode', 'utf16leToUtf8 utf16leToUtf8Alloc utf16leToUtf8AllocZ'),
    hint: 'These are now spelled with `Le`: `std.unicode.utf16LeToUtf8Alloc`.',
    fix: { '.$name': ({ name = '' }) => `.${name.replace('le', 'Le')}` },
  },
];
