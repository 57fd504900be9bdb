import { inFile, RETURN_ADDRESS, type Patch } from '../patch.ts';

const prebuiltVtable = (type: string, name: string): Omit<Patch, 'file'> => ({
  find: '.vtable = &.{',
  replace: `.vtable = if (zigpen.prebuilt.active) zigpen.prebuilt.variable(${type}, "${name}") else &.{`,
});

const ALLOCATOR_NAME =
  'if (zigpen.prebuilt.active) if (comptime zigpen.prebuilt.allocatorName(config)) |name|';

export const PATCHES: Patch[] = [
  ...inFile('std/debug.zig', [
    RETURN_ADDRESS,
    // The safety panics with numbers or names in them.
    ...[108, 112, 116, 120, 126].map((line) => ({
      find: 'std.debug.panicExtra',
      line,
      replace: 'zigpen.instances.panicExtra',
    })),
    { find: '=> native_os == .emscripten and builtin.mode == .Debug,', replace: '=> true,' },
    {
      find: 'if (!std.options.allow_stack_tracing) return empty_trace;',
      append: 'if (true) return zigpen.stack.capture(options.first_address, addr_buf);',
    },
    {
      find: 'pub noinline fn writeCurrentStackTrace(',
      append:
        'if (std.options.allow_stack_tracing) return zigpen.stack.writeCurrent(options.first_address, t.writer);',
    },
    // The host describes frames, so tracing needs neither debug info nor memory for it.
    { find: 'getSelfDebugInfo()', line: 846, replace: 'if (true) {} else getSelfDebugInfo()' },
    { find: 'std.heap.ArenaAllocator = .init(getDebugInfoAllocator());', line: 834, replace: 'u0 = 0;' },
    { find: 'defer text_arena.deinit();', line: 835, replace: '' },
    {
      find: 'for (addresses) |addr| {',
      append: 'if (true) { try zigpen.stack.writeFrame(addr, writer); continue; }',
    },
    {
      find: 'panic_stage = 1;',
      line: 547,
      append: 'zigpen.report.panicked(msg, first_trace_addr orelse zigpen.retAddr(), @errorReturnTrace());',
    },
  ]),
  ...inFile('std/start.zig', [
    { find: 'std.process.fatal(', replace: 'zigpen.instances.fatal(' },
    { find: 'std.log.err(', replace: 'zigpen.instances.logError(' },
    // As natively, a missing `main` is an error of the analysis, which a check sees too.
    { find: 'wasm_start_sym) and @hasDecl(root, "main"))', replace: 'wasm_start_sym))' },
    {
      find: 'use_debug_allocator = !is_wasm and switch',
      replace: 'use_debug_allocator = builtin.mode == .Debug and switch',
    },
    { find: 'if (is_wasm) gpa else std.heap.page_allocator', replace: 'std.heap.page_allocator' },
    {
      find: 'const unwrapped_result = result catch |err| {',
      append: 'zigpen.report.errorReturned(err, @errorReturnTrace());',
    },
  ]),
  ...inFile('std/process.zig', [
    {
      find: '.uefi, .wasi, .emscripten, .cuda, .amdhsa => @trap(),',
      replace: '.wasi => zigpen.report.aborted(),',
    },
  ]),
  // Natively `init.preopens` names only the standard streams, and needs no hash map in every artifact.
  ...inFile('std/process/Preopens.zig', [{ find: 'builtin.os.tag', replace: '.linux' }]),
  ...inFile('std/heap.zig', [
    {
      find: 'else if (builtin.target.cpu.arch.isWasm()) .{',
      replace:
        'else if (true) .{ .ptr = undefined, .vtable = zigpen.page_allocator.vtable } else if (false) .{',
    },
  ]),
  ...inFile('std/heap/debug_allocator.zig', [
    { find: 'leaks += 1;', append: 'zigpen.report.leaked(stack_trace);' },
    {
      find: 'pub fn allocator(self: *Self) Allocator {',
      append: `${ALLOCATOR_NAME} { comptime zigpen.prebuilt.provideAllocatorLog(); return .{ .ptr = self, .vtable = zigpen.prebuilt.variable(Allocator.VTable, name) }; };`,
    },
    {
      find: 'pub fn deinit(self: *Self) std.heap.Check {',
      append: `${ALLOCATOR_NAME} { comptime zigpen.prebuilt.provideAllocatorLog(); return zigpen.prebuilt.function(@TypeOf(deinit), name ++ ".deinit")(self); };`,
    },
  ]),
  ...inFile('std/heap/ArenaAllocator.zig', [
    RETURN_ADDRESS,
    { ...prebuiltVtable('Allocator.VTable', 'arena_allocator'), line: 37 },
  ]),
  ...inFile('ubsan_rt.zig', [RETURN_ADDRESS]),
  ...inFile('std/mem/Allocator.zig', [RETURN_ADDRESS]),
  ...inFile('std/Io/Writer.zig', [
    RETURN_ADDRESS,
    {
      find: ') Error!void {',
      line: 1509,
      append:
        'if (!@inComptime() and comptime zigpen.instances.printsInt(@TypeOf(value))) return zigpen.instances.printInt(w, value, base, case, options);',
    },
    {
      find: 'pub fn printFloat(',
      append:
        'if (!@inComptime() and comptime zigpen.instances.printsFloat(@TypeOf(value))) return zigpen.instances.printFloat(w, value, options);',
    },
  ]),
  ...inFile('std/Io/Threaded.zig', [
    RETURN_ADDRESS,
    prebuiltVtable('Io.VTable', 'io'),
    {
      find: '@panic("TODO implement dirSetTimestamps wasi");',
      replace: 'return zigpen.files.setTimestamps(dir, sub_path, options);',
    },
    // Our host answers ISDIR for a folder, so BADF means what it does on Linux.
    ...[9617, 9800].map((line) => ({ find: 'error.IsDir', line, replace: 'error.NotOpenForReading' })),
    ...[9647, 9839, 9873].map((line) => ({ find: 'native_os == .wasi', line, replace: 'false' })),
    {
      find: 'pub const global_single_threaded: *Threaded = ',
      replace:
        'pub const global_single_threaded: *Threaded = if (zigpen.prebuilt.active) zigpen.prebuilt.variable(Threaded, "global_io") else ',
    },
  ]),
  ...inFile('compiler/test_runner.zig', [
    // `zig test` passes no arguments of the user's, and stderr is never a terminal. The server
    // protocol, argument parsing and progress bars are most of the runner's code.
    { find: 'const args = ', replace: 'const args = if (true) [_][]const u8{""} else ' },
    { find: 'for (args[1..]) |arg|', replace: 'inline for (args[1..]) |arg|' },
    { find: 'if (listen) {', replace: 'if (false and listen) {' },
    {
      find: 'if (builtin.fuzz) std.Progress.Node.none else',
      replace: 'if (true) zigpen.report.NoProgress{} else',
    },
    { find: 'const have_tty = ', replace: 'const have_tty = false and ' },
    ...[288, 294, 301, 312, 324, 326, 329, 332, 335].map((line) => ({
      find: 'std.debug.print(',
      line,
      replace: 'zigpen.instances.print(',
    })),
    { find: 'var leaks: usize = 0;', append: 'zigpen.report.testsDeclared(test_fn_list);' },
    { find: 'is_fuzz_test = false;', line: 290, append: 'zigpen.report.testStarted(i);' },
    { find: 'ok_count += 1;', append: 'zigpen.report.testEnded(.pass);' },
    { find: 'skip_count += 1;', append: 'zigpen.report.testEnded(.skip);' },
    {
      find: 'fail_count += 1;',
      append: 'zigpen.report.errorReturned(err, @errorReturnTrace()); zigpen.report.testEnded(.fail);',
    },
  ]),
];
