import { since, type HintRule, type Rewrites } from '../../hint-rule.ts';

export const removedBuiltin = (names: string, hint: string, fix?: Rewrites): HintRule => ({
  message: new RegExp(`^invalid builtin function: '@(?:${names})'`),
  hint,
  fix,
});

/** A builtin that used to take more arguments. */
const shorterBuiltin = (names: string, formerCount: number, hint: string, fix?: Rewrites): HintRule => ({
  message: new RegExp(`^expected \\d arguments?, found ${formerCount}$`),
  at: new RegExp(`^@(?:${names})\\(`),
  hint,
  fix,
});

/** A cast that took its type as the first argument. */
const typed = (old: string, current = old): Rewrites => ({ [`${old}($a, $b)`]: `@as($a, ${current}($b))` });

export const SYNTAX_ERROR = /^expected (?!type ')/;

export const LANGUAGE_RULES: HintRule[] = [
  removedBuiltin(
    'Type',
    '`@Type` is now one builtin for each kind: `@Int(.unsigned, 8)`, `@EnumLiteral()`, `@Struct`, `@Union`, `@Enum`, `@Pointer`, `@Fn` and `@Tuple`.',
    {
      '@Type(.enum_literal)': '@EnumLiteral()',
      '@Type(.{ .int = .{ .signedness = $a, .bits = $b } })': '@Int($a, $b)',
    },
  ),
  {
    message: SYNTAX_ERROR,
    line: /(?<![.\w])(?:async|await) +[A-Za-z_]/,
    hint: '`async` and `await` are no longer keywords. Write `var future = init.io.async(work, .{});`, then `future.await(init.io)`.',
  },
  {
    message: /^vector index not comptime known/,
    hint: 'A vector can no longer be indexed at run time. Copy it to an array first: `const array: [4]u8 = vector;`.',
  },
  ...since('0.15', [
    {
      message: SYNTAX_ERROR,
      line: /\busingnamespace\s/,
      hint: '`usingnamespace` is gone. Name each declaration that you need, as in `const print = std.debug.print;`.',
    },
  ]),
  ...since('0.14', [
    removedBuiltin('setCold', 'Write `@branchHint(.cold);` as the first statement of the block.', {
      '@setCold(true)': '@branchHint(.cold)',
    }),
    removedBuiltin(
      'fence',
      '`@fence` is gone. Give the atomic operations a stronger order, such as `.seq_cst`.',
    ),
    {
      message: /^expected pointer type, found /,
      line: /@export\(/,
      hint: '`@export` now takes a pointer: `@export(&function, .{ .name = "name" })`.',
      fix: { '@export(': '@export(&' },
    },
  ]),
  ...since('0.13', [
    removedBuiltin('enumToInt', 'This is now `@intFromEnum(tag)`.', { '@enumToInt': '@intFromEnum' }),
    removedBuiltin(
      'intToEnum',
      'This is now `@as(E, @enumFromInt(x))`.',
      typed('@intToEnum', '@enumFromInt'),
    ),
    removedBuiltin(
      'intToFloat',
      'This is now `@as(f64, @floatFromInt(x))`.',
      typed('@intToFloat', '@floatFromInt'),
    ),
    removedBuiltin(
      'floatToInt',
      'This is now `@as(i32, @intFromFloat(x))`.',
      typed('@floatToInt', '@intFromFloat'),
    ),
    removedBuiltin('boolToInt', 'This is now `@intFromBool(b)`.', { '@boolToInt': '@intFromBool' }),
    removedBuiltin('ptrToInt|intToPtr', 'These are now `@intFromPtr(p)` and `@as(*T, @ptrFromInt(x))`.', {
      '@ptrToInt': '@intFromPtr',
      ...typed('@intToPtr', '@ptrFromInt'),
    }),
    removedBuiltin('errorToInt|intToError', 'These are now `@intFromError(err)` and `@errorFromInt(x)`.', {
      '@errorToInt': '@intFromError',
      '@intToError': '@errorFromInt',
    }),
    removedBuiltin(
      'errSetCast',
      'This is now `@as(Set, @errorCast(err))`.',
      typed('@errSetCast', '@errorCast'),
    ),
    removedBuiltin('fabs', 'This is now `@abs(x)`.', { '@fabs': '@abs' }),
    removedBuiltin('maximum|minimum', 'These are now `@max(a, b)` and `@min(a, b)`.', {
      '@maximum': '@max',
      '@minimum': '@min',
    }),
    shorterBuiltin(
      'intCast|floatCast|ptrCast|alignCast|bitCast|truncate|enumFromInt|floatFromInt|intFromFloat|ptrFromInt|errorCast',
      2,
      'A cast now takes only the value, and gets its type from where the result goes: `const y: u8 = @intCast(x);`, or `@as(u8, @intCast(x))`.',
      { '@alignCast($a, $b)': '@alignCast($b)', ...typed('$name') },
    ),
    shorterBuiltin('splat', 2, '`@splat` now takes only the value: `const v: @Vector(4, u8) = @splat(0);`.', {
      '@splat($a, $b)': '@as(@Vector($a, @TypeOf($b)), @splat($b))',
    }),
    shorterBuiltin(
      'fieldParentPtr',
      3,
      'The type now comes from the result: `const parent: *Parent = @fieldParentPtr("field", pointer);`.',
      { '@fieldParentPtr($a, $rest)': '@as(*$a, @alignCast(@fieldParentPtr($rest)))' },
    ),
    shorterBuiltin(
      'memcpy|memset',
      3,
      'These now take slices and no length: `@memcpy(dest[0..n], source[0..n])`, `@memset(dest[0..n], 0)`.',
      {
        '@memcpy($a, $b, $c)': '@memcpy(($a)[0..$c], ($b)[0..$c])',
        '@memset($a, $b, $c)': '@memset(($a)[0..$c], $b)',
      },
    ),
    shorterBuiltin(
      '(?:add|sub|mul|shl)WithOverflow',
      4,
      'This now returns a tuple: `const sum, const overflow = @addWithOverflow(a, b);`.',
    ),
    shorterBuiltin('popCount|clz|ctz|byteSwap|bitReverse', 2, 'Leave out the type, as in `@popCount(x)`.', {
      '$name($a, $b)': '$name($b)',
    }),
    {
      message: /^extra capture in for loop/,
      hint: 'An index now needs a range of its own: `for (items, 0..) |item, i|`.',
      fix: { 'for ($a) |$b, $name|': 'for ($a, 0..) |$b, $name|' },
    },
    {
      message: /^error set is discarded/,
      hint: 'An error can no longer be dropped with `_ = err`. Leave out the capture, as in `catch {}` or `else |_|`.',
      fix: { '_ = $name;': '' },
    },
    {
      message: /^use of undeclared identifier 'c_void'/,
      hint: '`c_void` is now `anyopaque`.',
      fix: { c_void: 'anyopaque' },
    },
    {
      since: '0.14',
      message: /^(?:comment|string literal) contains invalid byte: '\\t'/,
      hint: 'Zig allows no tab in a comment or a string literal. Use spaces, or `\\t` in a quoted string.',
    },
  ]),
];
