// The patches by which std reaches the prebuilt object, beyond the plain functions that a descriptor lists.
import { inFile, RETURN_ADDRESS, type Patch } from '../patch.ts';

/** An allocator's table: the prebuilt one called `name`, or else `own`. */
export const vtableOr = (name: string, own: string): string =>
  `if (zigpen.prebuilt.active) zigpen.prebuilt.variable(Allocator.VTable, "${name}") else ${own}`;

export const arenaPatch = (file: string): Patch => ({
  file,
  find: '.vtable = &.{',
  within: 'pub fn allocator(',
  replace: `.vtable = ${vtableOr('arena_allocator', '&.{')}`,
});

/** `scope` is that of its log. */
export function debugAllocatorPatches(file: string, scope: string): Patch[] {
  const returning = (value: string): string =>
    `if (zigpen.prebuilt.active) if (comptime zigpen.prebuilt.allocatorName(Self)) |name| { comptime zigpen.prebuilt.provideAllocatorLog(.${scope}); return ${value}; };`;
  return inFile(file, [
    {
      find: 'pub fn allocator(self: *Self) Allocator {',
      append: returning('.{ .ptr = self, .vtable = zigpen.prebuilt.variable(Allocator.VTable, name) }'),
    },
    {
      find: 'pub fn deinit(self: *Self) ',
      append: returning('zigpen.prebuilt.function(@TypeOf(deinit), name ++ ".deinit")(self)'),
    },
  ]);
}

/** The safety panics with numbers or names in them. */
export const safetyPanicPatches = (...others: string[]): Patch[] =>
  ['unwrapError', 'outOfBounds', 'startGreaterThanEnd', 'inactiveUnionField', ...others].map((name) => ({
    file: 'std/debug.zig',
    find: 'std.debug.panicExtra',
    within: `pub fn ${name}(`,
    replace: 'zigpen.instances.panicExtra',
  }));

export const MESSAGE_PATCHES: Patch[] = [
  { file: 'std/start.zig', find: 'std.log.err(', replace: 'zigpen.instances.logError(' },
  {
    file: 'compiler/test_runner.zig',
    find: 'std.debug.print(',
    within: 'fn mainTerminal(',
    replace: 'zigpen.instances.print(',
  },
];

/** Code that hands a call over to a `file` of zigpen/ where `condition`, a function of that file, allows. */
export const viaNumbers = (condition: string, call: string, file = 'numbers'): string =>
  `if (!@inComptime() and comptime zigpen.${file}.${condition}) return zigpen.${file}.${call};`;

export const PARSE_INT: Patch = {
  file: 'std/fmt.zig',
  find: ') ParseIntError!Result {',
  within: 'pub fn parseIntWithGenericCharacter(',
  append: viaNumbers('parses(Result, Character)', 'parseInt(Result, buf, base)', 'parsing'),
};

const WRITER_PATCHES: Patch[] = inFile('std/Io/Writer.zig', [
  {
    find: ') Error!void {',
    within: 'pub fn printIntAny(',
    append: viaNumbers('printsInt(@TypeOf(value))', 'printInt(w, value, base, case, options)'),
  },
  {
    find: 'pub fn printFloat(',
    append: viaNumbers('printsFloat(@TypeOf(value))', 'printFloat(w, value, options)'),
  },
]);

/** For zigpen/numbers.zig, in the releases that have `std.Io`. */
export const NUMBER_PATCHES: Patch[] = [PARSE_INT, ...WRITER_PATCHES];

/** The handlers of C's undefined behaviour. A program's own handlers must override the prebuilt ones. */
export const SANITIZER_PATCHES: Patch[] = inFile('ubsan_rt.zig', [
  RETURN_ADDRESS,
  {
    find: 'if (can_build_ubsan) {',
    replace: 'if (can_build_ubsan and !(zigpen.prebuilt.active and builtin.link_libc)) {',
  },
  { find: '.linkage = ', replace: '.linkage = if (!zigpen.prebuilt.building) .strong else ' },
]);
