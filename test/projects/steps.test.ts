import { describe, expect, test } from 'vitest';
import { LIMITS } from '../../common/schema/limits.ts';
import type { Program } from '../../common/schema/program.ts';
import { useEngine } from '../support/engine.ts';
import { useServer } from '../support/server.ts';
import { withInit } from '../support/zig.ts';
import { messages, outcomes, printing, script } from './support.ts';

const server = useServer();

/** Does what its arguments say, in turn. */
const PUPPET = withInit(
  `    const io = init.io;
    const cwd = std.Io.Dir.cwd();
    const args = try init.minimal.args.toSlice(init.arena.allocator());
    for (args[1..], 1..) |arg, at| {
        if (is(arg, "say")) try std.Io.File.stdout().writeStreamingAll(io, args[at + 1]);
        if (is(arg, "write")) try cwd.writeFile(io, .{ .sub_path = args[at + 1], .data = args[at + 2] });
        if (is(arg, "read")) try std.Io.File.stdout().writeStreamingAll(io, try cwd.readFileAlloc(io, args[at + 1], init.arena.allocator(), .unlimited));
        if (is(arg, "head")) try std.Io.File.stdout().writeStreamingAll(io, (try cwd.readFileAlloc(io, args[at + 1], init.arena.allocator(), .unlimited))[0..4]);
        if (is(arg, "fail")) return error.Asked;
        while (is(arg, "spin")) {}
    }`,
  'fn is(a: []const u8, b: []const u8) bool { return std.mem.eql(u8, a, b); }',
);

// One script has most steps, since compiling a script takes longer than all else here.
const files = {
  'build.zig':
    script(`    const puppet = exe(b, "puppet", "src/puppet.zig");
    const first = b.addRunArtifact(puppet);
    first.addArgs(&.{ "say", "one ", "write", "shared.txt", "two" });
    const second = runStep(b, "chain", puppet);
    second.addArgs(&.{ "read", "shared.txt" });
    second.step.dependOn(&first.step);

    const failing = runStep(b, "failing", puppet);
    failing.addArg("fail");
    const after = b.addRunArtifact(puppet);
    after.step.dependOn(&failing.step);
    const all = b.step("all", "Everything");
    all.dependOn(&after.step);
    all.dependOn(&second.step);

    const checked = runStep(b, "checked", puppet);
    if (b.args) |args| checked.addArgs(args);
    checked.expectStdOutEqual("right");

    for ([_][]const u8{ "fail", "spin" }) |fault| {
        const generator = b.addRunArtifact(puppet);
        generator.addArgs(&.{ "say", "partial", fault });
        const user = exe(b, "user", "src/hello.zig");
        user.root_module.addAnonymousImport("data", .{ .root_source_file = generator.captureStdOut(.{}) });
        _ = runStep(b, b.fmt("generator-{s}", .{fault}), user);
    }
    const copier = b.addRunArtifact(puppet);
    copier.addArgs(&.{ "read", "data.txt" });
    const shower = exe(b, "shower", "src/show.zig");
    shower.root_module.addAnonymousImport("data", .{ .root_source_file = copier.captureStdOut(.{ .trim_whitespace = .all }) });
    _ = runStep(b, "show", shower);

    const passer = b.addRunArtifact(puppet);
    if (b.args) |args| passer.addArgs(args);
    b.step("passed", "").dependOn(&b.addCheckFile(passer.captureStdOut(.{}), .{ .expected_exact = "on" }).step);
    const reader = runStep(b, "own-file", puppet);
    reader.addArg("head");
    reader.addArtifactArg(puppet);
    const wordy = runStep(b, "wordy", puppet);
    wordy.addArgs(&.{ "say", "too much" });
    wordy.stdio_limit = .limited(3);
    _ = wordy.captureStdOut(.{});

    b.step("fmt", "").dependOn(&b.addFmt(.{ .paths = &.{"tidy"}, .exclude_paths = &.{"tidy/old.zig"}, .check = true }).step);
    b.step("give-up", "").dependOn(&b.addFail("not today").step);
    const custom = try b.allocator.create(std.Build.Step);
    custom.* = .init(.{ .id = .custom, .name = "upload", .owner = b, .makeFn = make });
    b.step("custom", "").dependOn(custom);
    b.step("replaced", "").makeFn = make;
    hello(b, "system").linkSystemLibrary("z", .{});
    hello(b, "target").resolved_target = b.resolveTargetQuery(.{ .cpu_arch = .x86_64, .os_tag = .windows });
    hello(b, "flag").addCSourceFile(.{ .file = b.path("a.c"), .flags = &.{b.option([]const u8, "flag", "A C flag") orelse ""} });
    const path: std.Build.LazyPath = .{ .cwd_relative = b.option([]const u8, "path", "") orelse "" };
    hello(b, "import").addAnonymousImport("x", .{ .root_source_file = path });
    hello(b, "include").addIncludePath(path);
    b.step("copy", "").dependOn(&b.addInstallFile(path, "x").step);
    b.step("place", "").dependOn(&b.addInstallFile(b.path("data.txt"), "../../x").step);
    b.step("loop", "").dependOn(b.step("pool", ""));
    b.top_level_steps.get("pool").?.step.dependOn(&b.top_level_steps.get("loop").?.step);
    const many = b.step("many", "");
    for (0..${LIMITS.buildSteps}) |_| many.dependOn(&b.addWriteFiles().step);
    _ = b.option(enum { red, green }, "color", "Of the shed");
    b.installArtifact(puppet);`) +
    `
fn make(_: *std.Build.Step, _: std.Build.Step.MakeOptions) anyerror!void {}
fn hello(b: *std.Build, name: []const u8) *std.Build.Module {
    const program = exe(b, name, "src/hello.zig");
    _ = runStep(b, name, program);
    return program.root_module;
}
`,
  'src/puppet.zig': PUPPET,
  'src/hello.zig': printing('hello'),
  'src/show.zig': printing('{s}', '@embedFile("data")'),
  'tidy/a.zig': 'const a = 1;\n',
  'tidy/old.zig': 'const   old = 1;',
  'data.txt': ' first\n',
  'a.c': '',
};

const run = (build: Program['build'], rest = {}) => server.client.run({ zig: '0.16', files, build, ...rest });

describe('runs', () => {
  test('share the files that they write, and their output is joined', async () => {
    expect(await run({ step: 'chain' }, { mergeOutput: true })).toMatchObject({
      stdout: 'one two',
      output: 'one two',
      exitCode: 0,
    });
  });

  test('go on past a failure, but for those that need it, and the failure is the result', async () => {
    const result = await run({ step: 'all' });
    expect(result).toMatchObject({ status: 'error', error: 'Asked', stdout: 'one two' });
    expect(outcomes(result).slice(1)).toEqual([
      'run exe puppet: failure',
      'run exe puppet: skipped',
      'run exe puppet: success',
      'run exe puppet: success',
      'all: skipped',
    ]);
    expect(result.steps!.at(-1)!.dependsOn).toEqual([2, 4]);
  });

  test('are silent if they give what was expected, and say what was if they do not', async () => {
    expect(await run({ step: 'checked' }, { args: ['say', 'right'] })).toMatchObject({
      stdout: '',
      exitCode: 0,
    });
    expect(await run({ step: 'checked' }, { args: ['say', 'wrong'] })).toMatchObject({
      stdout: 'wrong',
      exitCode: 1,
      message: 'The step "run exe puppet" expected stdout to be "right".',
    });
  });

  test('get the bytes of a program that is their argument', async () => {
    const { stdout, notices } = await run({ step: 'own-file' });
    expect([stdout, notices]).toEqual(['\0asm', [expect.stringContaining('holds WebAssembly')]]);
  });

  test("fail at the step's own limit on output", async () => {
    expect((await run({ step: 'wordy' })).message).toContain('at most 3 bytes on stdout');
  });

  test('with no run step, the one installed executable is run', async () => {
    expect(await run({}, { args: ['say', 'direct'] })).toMatchObject({ stdout: 'direct', exitCode: 0 });
  });

  test('a script that reads its arguments gets the real ones', async () => {
    const body =
      'const run = runStep(b, "run", exe(b, "p", "src/puppet.zig"));\nif (b.args) |args| run.addArgs(args[1..]) else run.addArgs(&.{ "say", "none" });';
    const variants = [{ name: 'a', zig: '0.16', files: { ...files, 'build.zig': script(body) } }];
    const { rows } = await server.client.compare({
      variants,
      inputs: [{ name: 'none' }, { name: 'some', args: ['fail', 'say', 'some'] }],
    });
    expect(rows.map(({ results }) => results[0]!.stdout)).toEqual(['none', 'some']);
  });
});

describe('a generator', () => {
  test('that fails shows its own trace and output, and an editor its line', async () => {
    const result = await run({ step: 'generator-fail' });
    expect(result).toMatchObject({ status: 'error', error: 'Asked', stdout: 'partial' });
    expect(result.message).toMatch(/^The step .* failed, so the build stopped/);
    expect(messages(result)).toEqual([
      expect.stringMatching(/^src\/puppet.zig:11: The step .* returned error.Asked$/),
    ]);
    expect(outcomes(result).map((line) => line.split(': ')[1])).toEqual([
      'success',
      'failure',
      'skipped',
      'skipped',
      'skipped',
    ]);
  });

  test('gets the arguments that the script passes on', async () => {
    expect(await run({ step: 'passed' }, { args: ['say', 'on'] })).toMatchObject({
      diagnostics: [],
      exitCode: 0,
    });
  });

  test('has the time limit of any run', async () => {
    expect(await run({ step: 'generator-spin' })).toMatchObject({
      status: 'timeout',
      message: expect.stringContaining('after 5 s'),
    });
  });

  test('runs again when a file that it read has changed', async () => {
    expect((await run({ step: 'show' })).stderr).toBe('first\n');
    expect((await run({ step: 'show' }, { files: { ...files, 'data.txt': 'second' } })).stderr).toBe(
      'second\n',
    );
  });
});

test('a format check names the files that fail it', async () => {
  expect((await run({ step: 'fmt' })).exitCode).toBe(0);
  const result = await run({ step: 'fmt' }, { files: { ...files, 'tidy/b.zig': 'const b=2;' } });
  expect(messages(result)[0]).toContain('non-conforming formatting in tidy/b.zig');
});

test.for<[Program['build'], string]>([
  [{ step: 'give-up' }, 'fails: not today'],
  [{ step: 'custom' }, 'The step "upload" is a custom step'],
  [{ step: 'replaced' }, 'The step "replaced" is a custom step'],
  [{ step: 'system' }, 'links the system library "z"'],
  [{ step: 'target' }, 'is for the target x86_64-windows'],
  [{ step: 'flag', options: { flag: '-fplugin=a.so' } }, 'the C flag "-fplugin=a.so"'],
  [{ step: 'flag', options: { flag: '-I../..' } }, '"../..", which is outside the project'],
  [{ step: 'import', options: { path: '../x.zig' } }, 'outside the project'],
  [{ step: 'import', options: { path: 'src/none.zig' } }, 'needs the file "src/none.zig"'],
  [{ step: 'include', options: { path: '/usr/include' } }, 'outside the project'],
  [{ step: 'copy', options: { path: '/work/../x' } }, 'outside the project'],
  [{ step: 'place' }, 'outside the project'],
  [{ step: 'loop' }, 'has a dependency loop'],
  [{ step: 'many' }, `the limit of ${LIMITS.buildSteps} steps`],
  [{ step: 'nope' }, 'has no step named "nope". Its steps are: install, uninstall, chain'],
  [{ options: { shade: 1 } }, 'has no option "shade". Its options are: flag, path, color'],
  [{ options: { color: 'blue' } }, 'color'],
])('%j is refused by name', async ([build, cause]) => {
  const result = await run(build);
  expect(result.status).toBe('compile_error');
  expect(messages(result)).toEqual([expect.stringMatching(/^build\.zig:/)]);
  expect(result.stderr).toContain(cause);
});

describe('the other questions', () => {
  const project = {
    zig: '0.16',
    files: {
      'build.zig': script(`const app = exe(b, "app", "src/app.zig");
app.root_module.addImport("parse", module(b, "lib/parse.zig"));
_ = b.option(enum { red, green }, "color", "Of the shed");
_ = runStep(b, "run", app);`),
      'src/app.zig': 'pub fn main() void {\n    _ = @import("parse").digit(\'x\') catch 0;\n}\n',
      'lib/parse.zig': "pub fn digit(c: u8) !u8 {\n    return if (c > '9') error.NotDigit else c - '0';\n}\n",
      'fixtures/not-text.zig': { base64: '/w==' },
    },
  };

  test('a check lists the steps and options, and finds an error in a module', async () => {
    const reply = await server.client.check(project);
    expect(reply.ok).toBe(true);
    expect(reply.project).toMatchObject({
      step: 'run',
      options: [{ name: 'color', type: 'enum', values: ['red', 'green'] }],
    });
    expect(reply.project!.steps.map(({ name }) => name)).toEqual(['install', 'uninstall', 'run']);
    const broken = await server.client.check({
      ...project,
      files: { ...project.files, 'lib/parse.zig': 'pub fn digit(c: u8) !u8 { return d; }' },
    });
    expect(broken.diagnostics[0]).toMatchObject({ file: 'lib/parse.zig', line: 1 });
    expect(broken.project).toEqual(reply.project);
  });

  test('flow, signatures and assembly cross modules', async () => {
    const { flow } = await server.client.run({ ...project, flow: true });
    expect(flow).toMatchObject([
      { error: 'NotDigit', handledAt: { file: 'src/app.zig' }, origin: { file: 'lib/parse.zig', line: 2 } },
    ]);
    const { functions } = await server.client.inspect(project);
    expect(functions).toContainEqual(
      expect.objectContaining({ name: 'digit', file: 'lib/parse.zig', errors: ['NotDigit'] }),
    );
    const assembly = await server.client.assembly(project);
    expect(assembly.functions.flatMap(({ lines }) => lines.map(({ file }) => file))).toContain(
      'lib/parse.zig',
    );
  });

  test('the query string names the step', async () => {
    const response = await fetch(`${server.url}/api/v1/check?build.step=install&build.options=color=red`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(project),
    });
    expect(await response.json()).toMatchObject({ ok: true, project: { step: 'install' } });
  });

  test('a project may have 500 files, and no more', async () => {
    const withFiles = (count: number) => ({
      ...project,
      files: {
        ...project.files,
        ...Object.fromEntries(Array.from({ length: count - 4 }, (_, n) => [`data/${n}`, ''])),
      },
    });
    expect((await server.client.run(withFiles(500))).exitCode).toBe(0);
    await expect(server.client.run(withFiles(501))).rejects.toThrow('There are 501 files; the limit is 500.');
  });

  test('beside a main.zig, build.zig is run only on request', async () => {
    const both = {
      ...project,
      files: { ...project.files, 'fixtures/not-text.zig': '', 'main.zig': printing('direct') },
    };
    expect(await server.client.run(both)).toMatchObject({ stderr: 'direct\n' });
    expect(await server.client.run({ ...both, build: {} })).toMatchObject({ stderr: '', exitCode: 0 });
  });
});

describe('the limit on total time', () => {
  const hurried = useEngine({ buildTimeoutMs: 1 });

  test('stops a build, and is not cached', async () => {
    const reply = await hurried.engine.compile({ files });
    expect(reply.outcome).toBe('transient');
    expect(messages(reply)[0]).toContain('The build took longer than the limit of 0.001 s');
  });
});
