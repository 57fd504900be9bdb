import type { HintRule } from '../../hint-rule.ts';

const removedBuiltin = (names: string, hint: string): HintRule => ({
  message: new RegExp(`^invalid builtin function: '@(?:${names})'`),
  hint,
});

/** A builtin that used to take more arguments. */
const shorterBuiltin = (names: string, formerCount: number, hint: string): HintRule => ({
  message: new RegExp(`^expected \\d arguments?, found ${formerCount}$`),
  at: new RegExp(`^@(?:${names})\\(`),
  hint,
});

const SYNTAX_ERROR = /^expected (?!type ')/;

export const LANGUAGE_RULES: HintRule[] = [
  removedBuiltin(
    'Type',
    '`@Type` is now one builtin for each kind: `@Int(.unsigned, 8)`, `@EnumLiteral()`, `@Struct`, `@Union`, `@Enum`, `@Pointer`, `@Fn` and `@Tuple`.',
  ),
  removedBuiltin('enumToInt', 'This is now `@intFromEnum(tag)`.'),
  removedBuiltin('intToEnum', 'This is now `@as(E, @enumFromInt(x))`.'),
  removedBuiltin('intToFloat', 'This is now `@as(f64, @floatFromInt(x))`.'),
  removedBuiltin('floatToInt', 'This is now `@as(i32, @intFromFloat(x))`.'),
  removedBuiltin('boolToInt', 'This is now `@intFromBool(b)`.'),
  removedBuiltin('ptrToInt|intToPtr', 'These are now `@intFromPtr(p)` and `@as(*T, @ptrFromInt(x))`.'),
  removedBuiltin('errorToInt|intToError', 'These are now `@intFromError(err)` and `@errorFromInt(x)`.'),
  removedBuiltin('errSetCast', 'This is now `@as(Set, @errorCast(err))`.'),
  removedBuiltin('fabs', 'This is now `@abs(x)`.'),
  removedBuiltin('maximum|minimum', 'These are now `@max(a, b)` and `@min(a, b)`.'),
  removedBuiltin('setCold', 'Write `@branchHint(.cold);` as the first statement of the block.'),
  removedBuiltin(
    'fence',
    '`@fence` is gone. Give the atomic operations a stronger order, such as `.seq_cst`.',
  ),
  shorterBuiltin(
    'intCast|floatCast|ptrCast|alignCast|bitCast|truncate|enumFromInt|floatFromInt|intFromFloat|ptrFromInt|errorCast',
    2,
    'A cast now takes only the value, and gets its type from where the result goes: `const y: u8 = @intCast(x);`, or `@as(u8, @intCast(x))`.',
  ),
  shorterBuiltin('splat', 2, '`@splat` now takes only the value: `const v: @Vector(4, u8) = @splat(0);`.'),
  shorterBuiltin(
    'fieldParentPtr',
    3,
    'The type now comes from the result: `const parent: *Parent = @fieldParentPtr("field", pointer);`.',
  ),
  shorterBuiltin(
    'memcpy|memset',
    3,
    'These now take slices and no length: `@memcpy(dest[0..n], source[0..n])`, `@memset(dest[0..n], 0)`.',
  ),
  shorterBuiltin(
    '(?:add|sub|mul|shl)WithOverflow',
    4,
    'This now returns a tuple: `const sum, const overflow = @addWithOverflow(a, b);`.',
  ),
  shorterBuiltin('popCount|clz|ctz|byteSwap|bitReverse', 2, 'Leave out the type, as in `@popCount(x)`.'),
  {
    message: /^expected pointer type, found /,
    line: /@export\(/,
    hint: '`@export` now takes a pointer: `@export(&function, .{ .name = "name" })`.',
  },
  {
    message: /^extra capture in for loop/,
    hint: 'An index now needs a range of its own: `for (items, 0..) |item, i|`.',
  },
  {
    message: SYNTAX_ERROR,
    line: /\busingnamespace\s/,
    hint: '`usingnamespace` is gone. Name each declaration that you need, as in `const print = std.debug.print;`.',
  },
  {
    message: SYNTAX_ERROR,
    line: /(?<![.\w])(?:async|await) +[A-Za-z_]/,
    hint: '`async` and `await` are no longer keywords. Write `var future = init.io.async(work, .{});`, then `future.await(init.io)`.',
  },
  {
    message: /^error set is discarded/,
    hint: 'An error can no longer be dropped with `_ = err`. Leave out the capture, as in `catch {}` or `else |_|`.',
  },
  {
    message: /^vector index not comptime known/,
    hint: 'A vector can no longer be indexed at run time. Copy it to an array first: `const array: [4]u8 = vector;`.',
  },
  { message: /^use of undeclared identifier 'c_void'/, hint: '`c_void` is now `anyopaque`.' },
  {
    message: /^(?:comment|string literal) contains invalid byte: '\\t'/,
    hint: 'Zig allows no tab in a comment or a string literal. Use spaces, or `\\t` in a quoted string.',
  },
];
