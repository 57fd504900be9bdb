// The patches that fit every release.
import { inFile, RETURN_ADDRESS, type Patch } from '../patch.ts';
import { REMOVED_VARIABLE, STEP_PLACE } from './patches-build.ts';
import { THREAD_PATCHES } from './patches-threads.ts';

export const SHARED_PATCHES: Patch[] = [
  ...THREAD_PATCHES,
  STEP_PLACE,
  REMOVED_VARIABLE,
  // Zig gives LLVM one store for each element of `@splat(zeroes(u8))`, which for a megabyte takes it 2 GiB.
  {
    file: 'std/mem.zig',
    find: 'pub fn zeroes(',
    append: `if (!@inComptime() and comptime (@typeName(T)[0] == '[' and @sizeOf(T) > 256)) { var all: T = undefined; @memset(&all, zeroes(std.meta.Elem(T))); if (comptime std.meta.sentinel(T)) |end| all[all.len] = end; return all; }`,
  },
  ...inFile('std/start.zig', [{ find: '_ = root;', append: 'zigpen.exports.declare();' }]),
  ...inFile('std/debug.zig', [
    RETURN_ADDRESS,
    {
      find: '=> native_os == .emscripten',
      within: 'pub const sys_can_stack_trace',
      replace: '=> true or native_os == .emscripten',
    },
  ]),
  ...inFile('std/mem/Allocator.zig', [RETURN_ADDRESS]),
  // As natively, a missing `main` is an error of the analysis, which a check sees too.
  ...inFile('std/start.zig', [
    { find: 'wasm_start_sym) and @hasDecl(root, "main"))', replace: 'wasm_start_sym))' },
  ]),
  ...inFile('compiler/test_runner.zig', [
    // `zig test` passes no arguments of the user's, and stderr is never a terminal. The server
    // protocol, argument parsing and progress bars are most of the runner's code.
    { find: 'const args = ', replace: 'const args = if (true) [_][]const u8{""} else ' },
    { find: 'for (args[1..]) |arg|', replace: 'inline for (args[1..]) |arg|' },
    { find: 'if (listen) {', replace: 'if (false and listen) {' },
    { find: 'const root_node = ', replace: 'const root_node = if (true) zigpen.report.NoProgress{} else ' },
    { find: 'const have_tty = ', replace: 'const have_tty = false and ' },
    { find: 'var leaks: usize = 0;', append: 'zigpen.report.testsDeclared(test_fn_list);' },
    {
      find: 'if (test_fn.func()) |_| {',
      within: 'fn mainTerminal(',
      before: 'zigpen.report.testStarted(i);',
    },
    { find: 'ok_count += 1;', append: 'zigpen.report.testEnded(.pass);' },
    { find: 'skip_count += 1;', append: 'zigpen.report.testEnded(.skip);' },
    {
      find: 'fail_count += 1;',
      append: 'zigpen.report.errorReturned(err, @errorReturnTrace()); zigpen.report.testEnded(.fail);',
    },
  ]),
];
