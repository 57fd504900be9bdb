// What reads a release's own std.Build, and so is tried on each.
import { describe, expect, test } from 'vitest';
import { RELEASES } from '../../releases/table.ts';
import { useServer } from '../support/server.ts';
import { ownFrames } from '../support/zig.ts';
import { initFiles, messages, printing, script } from './support.ts';

const server = useServer();

/** Copies stdin to stdout and to the file that its argument names, and exits with 3. It needs no std.Io. */
const TOOL = `const std = @import("std");
const wasi = std.os.wasi;
pub fn main() u8 {
    var pointers: [4][*:0]u8 = undefined;
    var text: [512]u8 = undefined;
    _ = wasi.args_get(&pointers, &text);
    var buffer: [512]u8 = undefined;
    var size: usize = 0;
    _ = wasi.fd_read(0, &.{.{ .base = &buffer, .len = buffer.len }}, 1, &size);
    var file: wasi.fd_t = undefined;
    _ = wasi.path_open(3, .{}, pointers[1], std.mem.len(pointers[1]), .{ .CREAT = true }, .{ .FD_WRITE = true }, .{}, .{}, &file);
    for ([_]wasi.fd_t{ 1, file }) |fd| _ = wasi.fd_write(fd, &.{.{ .base = &buffer, .len = size }}, 1, &size);
    return 3;
}
`;

const EVERY_STEP = {
  'build.zig': script(`    const app = exe(b, "app", "src/app.zig");
    const tool = b.addRunArtifact(exe(b, "tool", "src/tool.zig"));
    tool.setStdIn(.{ .bytes = "pub const answer = 42;" });
    tool.expectExitCode(3);
    tool.setCwd(b.path("data"));
    app.root_module.addAnonymousImport("generated", .{ .root_source_file = tool.addOutputFileArg("answer.zig") });
    const options = b.addOptions();
    options.addOption(u8, "level", b.option(u8, "level", "How loud") orelse 1);
    app.root_module.addOptions("options", options);
    const written = b.addWriteFiles();
    _ = written.add("note.txt", "caf\\xc3\\xa9");
    const copied = written.addCopyDirectory(b.path("data"), "copy", .{ .exclude_extensions = &.{".bak"} });
    app.root_module.addAnonymousImport("word", .{ .root_source_file = copied.path(b, "word.txt") });
    app.root_module.addAnonymousImport("note", .{ .root_source_file = written.getDirectory().path(b, "note.txt") });
    app.root_module.linkLibrary(library(b, "halve", "src/halve.zig"));
    app.root_module.addObject(object(b, "seven", "src/seven.zig"));
    b.installArtifact(app);
    const run = runStep(b, "run", app);
    run.step.dependOn(&b.addCheckFile(copied.path(b, "word.txt"), .{ .expected_matches = &.{"plum"} }).step);
    run.step.dependOn(b.getInstallStep());
    b.step("command", "").dependOn(&b.addSystemCommand(&.{ "make", "all" }).step);
    if (@hasField(std.Build.Step, "makeFn")) _ = b.findProgram(&.{"cc"}, &.{}) catch "";`),
  'src/tool.zig': TOOL,
  'src/halve.zig': 'export fn halve(n: u32) u32 {\n    return @divExact(n, 2);\n}\n',
  'src/seven.zig': 'export fn seven() u32 {\n    return 7;\n}\n',
  'src/app.zig': `extern fn halve(n: u32) u32;
extern fn seven() u32;
pub fn main() void {
    const level = @import("options").level;
    @import("std").debug.print("{d} {d} {s} {s} {d}\\n", .{ @import("generated").answer, seven(), @embedFile("word"), @embedFile("note"), level });
    _ = halve(level);
}
`,
  'data/word.txt': 'plum',
  'data/old.bak': '',
};

const WITH_C = {
  'build.zig': script(`    const scale = library(b, "scale", null);
    scale.root_module.link_libc = true;
    scale.root_module.addCSourceFiles(.{ .files = &.{"c/scale.c"}, .flags = &.{ "-std=c99", "-Wall", "-DFACTOR=3" } });
    scale.root_module.addCMacro("OFFSET", "1");
    scale.root_module.addConfigHeader(b.addConfigHeader(.{ .style = .{ .cmake = b.path("c/config.h.in") } }, .{ .BASE = @as(i64, 100), .FAST = false }));
    scale.installHeader(b.path("c/scale.h"), "scale/scale.h");
    const header = b.addTranslateC(.{ .root_source_file = b.path("c/scale.h"), .target = b.graph.host, .optimize = b.standardOptimizeOption(.{}) });
    header.defineCMacroRaw("UNIT=\\"kg\\"");
    const app = exe(b, "app", "src/app.zig");
    app.root_module.addImport("c", header.createModule());
    app.root_module.linkLibrary(scale);
    app.root_module.addCSourceFile(.{ .file = b.path("src/twice.c") });
    _ = runStep(b, "run", app);`),
  'c/config.h.in': '#define BASE @BASE@\n#cmakedefine01 FAST\n',
  'c/scale.h':
    '#include <stdint.h>\nint32_t scale(int32_t n);\nint32_t twice(int32_t n);\n#define SCALE_UNIT UNIT\n',
  'c/scale.c':
    '#include "config.h"\n#include "scale.h"\nint32_t scale(int32_t n) { return BASE + FAST + OFFSET + n * FACTOR; }\n',
  'src/twice.c':
    '#include <scale/scale.h>\n#ifdef FACTOR\n#error flags leaked\n#endif\nint32_t twice(int32_t n) { return scale(scale(n)); }\n',
  'src/app.zig': printing('{d} {s}', '@import("c").twice(2)', '@import("c").SCALE_UNIT'),
};

describe.for(RELEASES.map(({ id }) => id))('Zig %s', { timeout: 600_000 }, (zig) => {
  test('runs and tests what `zig init` writes', async () => {
    const files = initFiles(zig);
    const ran = await server.client.run({ zig, files });
    expect(ran).toMatchObject({ status: 'exited', exitCode: 0, diagnostics: [] });
    expect(ran.stderr).toContain('All your codebase are belong to us.');
    expect(ran.steps!.at(-1)).toMatchObject({ name: 'run', status: 'success' });

    const tested = await server.client.run({ zig, files, mode: 'test' });
    expect(messages(tested)).toEqual([]);
    expect(tested.exitCode).toBe(0);
    expect(tested.tests.map(({ name, status }) => `${name} ${status}`)).toContain(
      'root.test.basic add functionality pass',
    );
    expect(tested.tests.map(({ name }) => name)).toContain('main.test.simple test');
  });

  test('performs each kind of step, and a trace crosses into a static library', async () => {
    const result = await server.client.run({ zig, files: EVERY_STEP, build: { options: { level: 5 } } });
    expect(messages(result)).toEqual([]);
    expect(result.stdout).toBe('');
    expect(result.stderr).toMatch(/^42 7 plum café 5\n/);
    expect(result.panic).toBe('exact division produced remainder');
    expect(ownFrames(result.stackTrace)).toEqual(['halve src/halve.zig:2:12', 'main src/app.zig:6:14']);
  });

  test('refuses a system command at its line, and only when it is needed', async () => {
    const result = await server.client.run({ zig, files: EVERY_STEP, build: { step: 'command' } });
    expect(messages(result)).toEqual([
      expect.stringMatching(/^build.zig:23: The step "run make" runs the system command "make"/),
    ]);
  });

  test('builds C with flags, macros, a config header, installed headers and translate-c', async () => {
    const result = await server.client.run({ zig, files: WITH_C });
    expect(messages(result)).toEqual([]);
    expect(result).toMatchObject({ stderr: '422 kg\n', exitCode: 0, usize: 32 });
  });

  test('shows the line of a panic and of an error in build.zig', async () => {
    const files = {
      'build.zig':
        script(`    if (b.option(bool, "panic", "") orelse false) @panic("no luck");
    try fail();`) + 'fn fail() !void {\n    return error.NoTools;\n}\n',
    };
    const panicked = await server.client.run({ zig, files, build: { options: { panic: true } } });
    expect(panicked).toMatchObject({ status: 'panic', panic: 'no luck' });
    expect(messages(panicked)).toEqual(['build.zig:3: The build script panicked: no luck']);
    const failed = await server.client.run({ zig, files });
    expect(failed).toMatchObject({ status: 'error', error: 'NoTools' });
    expect(failed.errorReturnTrace.slice(0, 2).map(({ sourceLine }) => sourceLine.trim())).toEqual([
      'return error.NoTools;',
      'try fail();',
    ]);
  });
});
