// Settings of steps and modules that change a result. Each release's source, or its `zig build`, gave the values.
import { describe, expect, test } from 'vitest';
import { formatBytes, LIMITS } from '../../common/schema/limits.ts';
import type { Program } from '../../common/schema/program.ts';
import { BUILD_RULES } from '../../releases/build-rules.ts';
import { RELEASES } from '../../releases/table.ts';
import { useServer } from '../support/server.ts';
import { messages, script } from './support.ts';

const server = useServer();

/** For every release. It says its first argument on both streams, and then does what that names. */
const TOOL = `const std = @import("std");
const wasi = std.os.wasi;
var pointers: [16][*:0]u8 = undefined;
var text: [1024]u8 = undefined;
fn say(fd: wasi.fd_t, bytes: []const u8) void {
    var size: usize = 0;
    _ = wasi.fd_write(fd, &.{.{ .base = bytes.ptr, .len = bytes.len }}, 1, &size);
}
fn fill(depth: usize) u8 {
    // Without our patch, the compiler would need gigabytes for this.
    var block = std.mem.zeroes([2 << 20:7]u8);
    _ = &block;
    return if (depth == 0) 0 else fill(depth - 1) + block[depth] + block[block.len] - 7;
}
pub fn main() u8 {
    _ = wasi.args_get(&pointers, &text);
    const word = std.mem.span(pointers[1]);
    for ([_][]const u8{ "out", "err" }, 1..) |stream, fd| for ([_][]const u8{ stream, ":", word, " " }) |part| say(@intCast(fd), part);
    if (std.mem.eql(u8, word, "panic")) @panic("asked");
    if (std.mem.eql(u8, word, "deep")) return fill(9);
    if (std.mem.eql(u8, word, "move")) return @intFromBool(wasi.path_rename(3, "inbox", 5, 3, pointers[2], std.mem.len(pointers[2])) != .SUCCESS);
    var stat: wasi.filestat_t = undefined;
    if (std.mem.eql(u8, word, "where")) say(1, if (wasi.path_filestat_get(3, .{}, "inbox", 5, &stat) == .SUCCESS) "root " else "package ");
    if (std.mem.eql(u8, word, "env")) {
        var sizes: [2]usize = undefined;
        _ = wasi.environ_sizes_get(&sizes[0], &sizes[1]);
        _ = wasi.environ_get(&pointers, &text);
        say(1, text[0..sizes[1]]);
    }
    return 0;
}
`;

const files = {
  'build.zig': script(`    const tool = exe(b, "tool", "tool.zig");
    tool.stack_size = 64 << 20;
    const streams = b.step("streams", "");
    for ([_][]const u8{ "quiet", "effects", "checked", "panic", "deep" }) |word| {
        const run = b.addRunArtifact(tool);
        run.addArg(word);
        if (word[0] != 'd') _ = run.addOutputFileArg("unused");
        run.has_side_effects = word[0] == 'e';
        if (word[0] == 'c') run.expectStdOutEqual("out:checked ");
        if (word[0] == 'p') run.addCheck(.{ .expect_stderr_match = "asked" });
        if (@hasField(std.process.Child.Term, "Signal")) if (word[0] == 'p') run.addCheck(.{ .expect_term = .{ .Signal = 6 } });
        streams.dependOn(&run.step);
    }
    const kept = runStep(b, "kept", tool);
    kept.removeEnvironmentVariable("B");
    const cleared = runStep(b, "cleared", tool);
    cleared.clearEnvironment();
    for ([_]*std.Build.Step.Run{ kept, cleared }) |run| {
        run.addArg("env");
        run.setEnvironmentVariable("C", "3");
    }
    const where = b.dependency("inner", .{}).builder.addRunArtifact(tool);
    where.addArg("where");
    b.step("where", "").dependOn(&where.step);
    if (b.option(bool, "absent", "") != null) _ = b.dependency("absent", .{});
    for (b.option([]const []const u8, "item", "") orelse &.{}) |item| std.debug.print("{s} ", .{item});
    if (comptime @hasDecl(std.process.Child, "run")) {
        if (std.process.Child.run(.{ .allocator = b.allocator, .argv = &.{"git"} })) |_| return error.Ran else |_| {}
        var child = std.process.Child.init(&.{"git"}, b.allocator);
        if (child.spawnAndWait()) |_| return error.Ran else |_| {}
        if (child.spawn()) |_| _ = try child.wait() else |_| {}
    } else if (std.process.run(b.allocator, b.graph.io, .{ .argv = &.{"git"} })) |_| return error.Ran else |_| {}
    if (@hasDecl(std.Build, "addRemoveDirTree")) {
        const removal = b.addRemoveDirTree(if (has_modules) b.path("inner") else "inner");
        const copy = b.addInstallFile(b.path("inner/README"), "copy");
        copy.step.dependOn(&removal.step);
        b.step("removed", "").dependOn(&copy.step);
    } else b.step("removed", "").dependOn(&b.addInstallFile(b.path("inner/none"), "copy").step);

    const mover = b.addRunArtifact(tool);
    mover.addArg("move");
    const moved = mover.addOutputFileArg("moved");
    b.step("move", "").dependOn(&b.addCheckFile(moved, .{ .expected_exact = "first" }).step);

    const bare = exe(b, "bare", "bare.zig");
    bare.root_module.strip = true;
    bare.root_module.single_threaded = true;
    bare.root_module.linkLibrary(library(b, "data", "data.zig"));
    const plugin = exe(b, "plugin", "plugin.zig");
    plugin.root_module.resolved_target = b.resolveTargetQuery(.{ .cpu_arch = .wasm32, .os_tag = .freestanding });
    plugin.root_module.optimize = .ReleaseSmall;
    plugin.entry = .disabled;
    plugin.rdynamic = true;
    bare.root_module.addAnonymousImport("plugin", .{ .root_source_file = plugin.getEmittedBin() });
    _ = runStep(b, "bare", bare);

    const c = exe(b, "c", "tool.zig");
    c.root_module.root_source_file = null;
    c.root_module.link_libc = true;
    c.root_module.addCSourceFile(.{ .file = b.path("other.c"), .flags = &.{"-DLETTER='z'"} });
    const flags = &.{ "-DTEXT=\\"a \\\\\\\\ \\\\\\"so\\\\\\"\\"", "-DLONG=${'x'.repeat(31_000)}" };
    c.root_module.addCSourceFile(.{ .file = b.path("main.c"), .flags = flags });
    _ = runStep(b, "c", c);

    const racy = exe(b, "racy", "tool.zig");
    racy.root_module.sanitize_thread = true;
    _ = runStep(b, "racy", racy);`),
  'build.zig.zon': '.{ .dependencies = .{ .inner = .{ .path = "inner" }, .absent = .{ .path = "absent" } } }',
  'inner/README': '',
  inbox: 'first',
  'tool.zig': TOOL,
  'data.zig': 'export var level: u32 = 3;\n',
  'plugin.zig': 'export fn plugged() u32 {\n    return 1;\n}\n',
  'bare.zig': `const std = @import("std");
const builtin = @import("builtin");
extern var level: u32;
pub fn main() void {
    if (!builtin.single_threaded) (std.Thread.spawn(.{}, main, .{}) catch return).join();
    const plugin = @embedFile("plugin");
    std.debug.print("{} {d} {s} {}\\n", .{ builtin.strip_debug_info, level, plugin[1..4], std.mem.count(u8, plugin, "plugged") });
    @panic("bare");
}
`,
  'other.c': 'int other = LETTER;\n',
  'main.c':
    '#include <stdio.h>\n#include <sys/mman.h>\nint main(void) { extern int other; puts(TEXT); return other + mprotect(mmap(0, 1, PROT_NONE, MAP_ANON | MAP_PRIVATE, -1, 0), 1, PROT_READ); }\n',
};

describe.for(RELEASES.map(({ id }) => id))('Zig %s', { timeout: 600_000 }, (zig) => {
  const run = (build: Program['build'], rest = {}) => server.client.run({ zig, files, build, ...rest });

  test('shows the streams that `zig build` shows, takes any ending that no check rules out, and sets the stack', async () => {
    expect(await run({ step: 'streams', options: { item: ['a', 'b'] } })).toMatchObject({
      diagnostics: [],
      status: 'exited',
      exitCode: 0,
      stdout: 'out:effects out:deep ',
      stderr: 'a b err:quiet err:effects err:checked err:deep ',
    });
  });

  test("a run loses the input's variables that the script removes or clears", async () => {
    const seen = async (step: string) =>
      (await run({ step }, { env: { A: '1', B: '2' } })).stdout
        .match(/\b[A-Z_]+=\d/g)!
        .filter((each) => each !== 'NO_COLOR=1');
    expect(await seen('kept')).toEqual(['A=1', 'C=3']);
    expect(await seen('cleared')).toEqual(['C=3']);
  });

  test("starts a dependency's run where its release does, and misses a folder only when it is used", async () => {
    const folder = BUILD_RULES[zig]!.runsInOwnPackage ? 'package' : 'root';
    expect((await run({ step: 'where' })).stdout).toBe(`out:where ${folder} `);
    expect(messages(await run({ step: 'where', options: { absent: true } }))).toEqual([
      'build.zig.zon:1: The dependency "absent" names the folder "absent", which has no files.',
    ]);
  });

  test('runs a generator again when a file that it only moved has changed', async () => {
    expect((await run({ step: 'move' })).exitCode).toBe(0);
    expect(messages(await run({ step: 'move' }, { files: { ...files, inbox: 'second' } }))[0]).toContain(
      'to be "first"',
    );
  });

  test('strips, does without threads, links a library of data, and embeds a freestanding module', async () => {
    const result = await run({ step: 'bare' });
    expect(messages(result)).toEqual([]);
    expect(result).toMatchObject({ status: 'panic', panic: 'bare', stackTrace: [] });
    expect(result.stderr).toMatch(/^true 3 asm 1\npanic: bare\n(?:Unable to dump|Cannot print) stack trace/);
  });

  test('runs a program that is all C, whose command needs a response file', async () => {
    expect(await run({ step: 'c' })).toMatchObject({
      diagnostics: [],
      stdout: 'a \\ "so"\n',
      exitCode: 122,
    });
  });

  test('removes a folder, on the releases that have the step', async () => {
    expect(messages(await run({ step: 'removed' }))[0]).toContain('needs the file "inner/');
  });

  test('names the memory limit when the C compiler dies', async () => {
    const crashing = { ...files, 'main.c': '#pragma clang __debug crash\n' };
    const { diagnostics } = await server.client.compile({ zig, files: crashing, build: { step: 'c' } });
    expect(diagnostics[0]!.message).toContain(
      `the limit of ${formatBytes(LIMITS.compileMemoryBytes)} of memory`,
    );
  });

  test('refuses a setting by its name', async () => {
    expect(messages(await run({ step: 'racy' }))[0]).toContain('sets `sanitize_thread`, and there is no');
  });
});
