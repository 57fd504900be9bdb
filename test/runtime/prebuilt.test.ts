import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '../../common/schema/limits.ts';
import { openCacheFolder } from '../../server/engine/toolchain/cache-folder.ts';
import { answer } from '../../server/engine/answer.ts';
import { openCompiler } from '../../server/engine/compiler/compiler.ts';
import { Deadline } from '../../server/engine/compiler/job-deadline.ts';
import { createTaskPool } from '../../server/engine/answers/task-pool.ts';
import { createStore } from '../../server/engine/toolchain/store.ts';
import { loadExamples } from '../../server/support/load-examples.ts';
import { locateZig } from '../../server/engine/toolchain/locate-zig.ts';
import { postLink } from '../../zig-runtime/link/post-link.ts';
import { zigOf } from '../projects/support.ts';
import { useEngine } from '../support/engine.ts';
import { ownFrames, withInit, withMain } from '../support/zig.ts';

const zigpen = useEngine();

/** Makes a program compile all of std itself, as one with its own panic handler does. */
const OWN_STD = 'pub const panic = std.debug.FullPanic(std.debug.defaultPanic);';

test("the opening example's artifacts are under 60 KB even with gzip", async () => {
  const [opening] = await loadExamples();
  for (const { name, ...program } of opening!.variants) {
    const { wasm } = await zigpen.engine.compile({ ...program, flow: true });
    expect(gzipSync(wasm!).length, name).toBeLessThan(60_000);
  }
});

test.each([
  [
    'numbers',
    withMain(`std.debug.print("{d} {d:5} {d:5} {x:0>4} {b} {d} {d} {d} {e} {d:.2} {d}", .{
      @as(u1, 1), @as(i8, 3), @as(u8, 3), @as(u16, 255), @as(i3, -4), @as(i64, std.math.minInt(i64)),
      @as(u128, 1 << 100), @as(f32, 0.1), @as(f64, 1234.5), @as(f64, 2.675), @as(f16, 1.5) });`),
  ],
  ['an error from inside Io', withInit('_ = try std.Io.Dir.cwd().openFile(init.io, "missing", .{});')],
  [
    'a full buffer',
    withMain('var small: [2]u8 = undefined;\n_ = try std.fmt.bufPrint(&small, "{d}", .{@as(u32, 12345)});'),
  ],
  ...['u8, "256"', 'i32, "-2147483649"', 'usize, "1_x"', 'isize, ""', 'u64, "-1"'].map((args) => [
    `parseInt(${args})`,
    withMain(
      `std.debug.print("{d}", .{try std.fmt.parseInt(i64, "-0x1f", 0)});\n_ = try std.fmt.parseInt(${args}, 10);`,
    ),
  ]),
  ['a reversed slice', withMain('var end: usize = 1;\n_ = &end;\n_ = "abc"[2..end];')],
  [
    'a panic in the middle of a print',
    withMain(
      'std.debug.print("kept {f}", .{Bad{}});',
      'const Bad = struct { pub fn format(_: Bad, _: *std.Io.Writer) !void { @panic("bad"); } };',
    ),
  ],
  [
    'errors declared at comptime before all else',
    withInit(
      '_ = try std.Io.Dir.cwd().openFile(init.io, "missing", .{});',
      'comptime { _ = @intFromError(error.Mine); _ = @intFromError(error.FileNotFound); }',
    ),
  ],
  [
    'a slot of the vtable taken by hand',
    withInit(
      'const now = init.io.vtable.now;\nstd.debug.print("{}", .{now(init.io.userdata, .real).nanoseconds > 0});',
    ),
  ],
  [
    'a leak logged by a custom logger',
    withInit(
      '_ = try init.gpa.create(u8);',
      `pub const std_options: std.Options = .{ .logFn = log };
    fn log(comptime level: std.log.Level, comptime scope: @EnumLiteral(), comptime _: []const u8, _: anytype) void { std.debug.print("{t} {t}", .{ level, scope }); }`,
    ),
  ],
])('the prebuilt object changes nothing about %s', async (_name, source) => {
  const summary = async (text: string, isActive: boolean) => {
    // The compile fails unless the program really does, or does not, use the object.
    const proof = `comptime { std.debug.assert(std.zigpen.prebuilt.active == ${isActive}); }`;
    const { status, stderr, error, panic, errorReturnTrace, stackTrace } = await zigpen.run({
      source: `${text}\n${proof}`,
    });
    return {
      status,
      error,
      panic,
      errorReturnTrace,
      stack: ownFrames(stackTrace),
      firstLine: stderr.split('\n')[0],
    };
  };
  const withPrebuilt = await summary(source, true);
  expect(withPrebuilt.status).not.toBe('compile_error');
  expect(withPrebuilt.firstLine).not.toBe('');
  expect(withPrebuilt).toEqual(await summary(`${source}\n${OWN_STD}`, false));
});

test('a module that lacks the function behind error return traces is refused', async () => {
  const zig = locateZig();
  const { wasm } = await zigpen.engine.compile({ source: withMain('return error.Oops;') });
  // An artifact has no names left, so the symbol cannot be found in it.
  const options = {
    sourceDir: '/',
    libraryDirs: [],
    files: new Map(),
    insertions: new Map(),
    notices: [],
    handlers: null,
  };
  const relink = () =>
    postLink(wasm!, { ...options, libraryLines: () => [], optimized: false, returnError: zig.returnError });
  expect(relink).toThrow('traces need the symbol builtin.returnError');
});

/** As `OWN_STD`, in a form that every release takes. */
const OWN_OLDER_STD = 'pub const os = struct {};';

const OLDER_PROGRAMS = {
  numbers: withMain(`std.debug.print("{d} {d:5} {d:5} {x:0>4} {b} {d} {d} {d} {e} {d:.2} {s:>3}", .{
    @as(u1, 1), @as(i8, 3), @as(u8, 3), @as(u16, 255), @as(i3, -4), @as(i64, std.math.minInt(i64)),
    @as(u128, 1 << 100), @as(f32, 0.1), @as(f64, 1234.5), @as(f64, 2.675), "é" });
    var small: [2]u8 = undefined;
    _ = try std.fmt.bufPrint(&small, "{d}", .{@as(u32, 12345)});`),
  'a leak, then a safety panic': withMain(`var gpa = std.heap.GeneralPurposeAllocator(.{}){};
    var arena = std.heap.ArenaAllocator.init(gpa.allocator());
    var text = try std.fmt.allocPrint(arena.allocator(), "{d}", .{7});
    _ = gpa.deinit();
    text = text[0..0];
    text[1] = 0;`),
};

describe.each(['0.15', '0.14', '0.13'])('on %s, the prebuilt object keeps every frame', (zig) => {
  test.each(Object.entries(OLDER_PROGRAMS))('of %s', async (_name, source) => {
    const outcome = async (text: string, isActive: boolean) => {
      const proof = `comptime { std.debug.assert(std.zigpen.prebuilt.active == ${isActive}); }`;
      const { status, exitCode, stderr } = await zigpen.run({ source: `${text}\n${proof}`, zig });
      return { status, exitCode, stderr: stderr.replace(/0x[0-9a-f]+|__anon_\d+/g, '') };
    };
    const withPrebuilt = await outcome(source, true);
    expect(withPrebuilt.stderr).toMatch(/main\.zig:\d+:\d+: +in /);
    expect(withPrebuilt).toEqual(await outcome(`${source}\n${OWN_OLDER_STD}`, false));
  });
});

test.each([
  ['the prebuilt one', '', 'panic: signed integer overflow'],
  [
    "the program's own",
    'pub const panic = std.debug.FullPanic(own);\nfn own(_: []const u8, _: ?usize) noreturn { std.debug.print("mine", .{}); std.process.exit(3); }',
    'mine',
  ],
])("C's undefined behaviour reaches the panic handler: %s", async (_name, handler, message) => {
  const source = withMain('_ = next(std.math.maxInt(c_int));', `extern fn next(n: c_int) c_int;\n${handler}`);
  const { stderr } = await zigpen.run({ source, files: { 'next.c': 'int next(int n) { return n + 1; }' } });
  expect(stderr).toContain(message);
});

test('a release can do without a prebuilt object', async () => {
  const folder = await openCacheFolder();
  const tasks = createTaskPool();
  const { signal } = new AbortController();
  const store = createStore({ dir: folder.toolchainDir, scratchDir: folder.workDir });
  const limits = {
    compileTimeoutMs: 100_000,
    buildTimeoutMs: 100_000,
    memoryBytes: LIMITS.compileMemoryBytes,
  };
  const parts = { ...folder, ...limits, signal, launcher: undefined, startsAhead: false };
  const compiler = await openCompiler({ ...zigOf('0.14'), prebuilt: undefined }, store, parts);
  const deadline = new Deadline(100_000, 0, signal);
  onTestFinished(async () => void (await Promise.all([compiler.close(), tasks.close(), deadline.end()])));

  const source = withMain(
    'return error.Oops;',
    'comptime { std.debug.assert(!std.zigpen.prebuilt.active); }',
  );
  const { wasm } = await answer(
    {
      compiler,
      deadline,
      whenBuilt: (built) => built,
      onCore: (work) => work(),
      runTask: tasks.until(signal),
    },
    'compile',
    {
      source,
      zig: '0.14',
    },
  );
  const { errorReturnTrace } = await zigpen.engine.execute(wasm!, {});
  expect(ownFrames(errorReturnTrace)).toEqual(['main main.zig:3:1']);
});
