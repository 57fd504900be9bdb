import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { CLI, execute, folderWith, zigpen } from '../support/cli.ts';
import { ECHO, ENDLESS_RUN, FAILING, printing } from '../support/programs.ts';

test('passes on stdin, arguments, variables and the exit code', async () => {
  const cwd = folderWith({ 'echo.zig': ECHO });
  const outcome = await zigpen(['run', 'echo.zig', '-e', 'WHO=a=b', '--', '--json', 'two words', '--'], {
    cwd,
    stdin: 'é\n',
  });
  expect(outcome).toEqual({ code: 3, stdout: 'é\n', stderr: '[--json][two words][--] for a=b' });
}, 600_000);

test("prints a trace under the file's own name, and the API's reply with --json", async () => {
  const cwd = folderWith({ 'süß $&.zig': FAILING });
  const { code, stderr } = await zigpen(['run', 'süß $&.zig'], { cwd });
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: Oops\nsüß \$&\.zig:2:5: .*\n.*\n.*\nsüß \$&\.zig:5:5: /),
  ]);
  const json = await zigpen(['run', '--json', 'süß $&.zig'], { cwd });
  expect([json.code, json.stderr, JSON.parse(json.stdout).error]).toEqual([1, '', 'Oops']);
});

test('finds imported and embedded files, and takes modules, options and data', async () => {
  const cwd = folderWith({
    'src/app.zig': `const std = @import("std");
      pub fn main(init: std.process.Init) !void {
          const data = try std.Io.Dir.cwd().readFileAlloc(init.io, "data.txt", init.arena.allocator(), .unlimited);
          const options = @import("build_options");
          std.debug.print("{x} {d} {s} {d} {s}", .{ @import("lib/a.zig").bytes, @import("m").n, data, options.n + 1, options.s });
      }`,
    'src/lib/a.zig': Buffer.from('\uFEFFpub const bytes = @embedFile("../blob");', 'utf16le'),
    'src/blob': Uint8Array.of(0xff, 0x00),
    'vendor/m.zig': 'pub const n = @import("n.zig").n;',
    'vendor/n.zig': 'pub const n = 7;',
    'data.txt': 'text',
  });
  const args = ['run', 'data.txt', 'src/app.zig', '-M', 'm=vendor/m.zig', '-Dn=41', '-Ds=007'];
  expect(await zigpen(args, { cwd })).toEqual({ code: 0, stdout: '', stderr: 'ff00 7 text 42 007' });
});

test('waits for late input, but not for an open pipe that the program has no use for', async () => {
  const cwd = folderWith({ 'echo.zig': ECHO, 'hi.zig': printing('hi') });
  const late = await execute(
    'sh',
    ['-c', '(sleep 2; printf late) | "$0" "$1" run echo.zig', process.execPath, CLI],
    { cwd },
  );
  expect(late.stdout).toBe('late');
  const { stderr } = await promisify(execFile)(process.execPath, [CLI, 'run', 'hi.zig'], {
    cwd,
    timeout: 100_000,
  });
  expect(stderr).toBe('hi');
});

test('runs a folder', async () => {
  const cwd = folderWith({ 'app/main.zig': printing('hi'), 'app/.git/large': new Uint8Array(5e6) });
  expect(await zigpen(['run', 'app'], { cwd })).toMatchObject({ code: 0, stderr: 'hi' });
});

test('output that is not UTF-8 keeps its bytes', async () => {
  const cwd = folderWith({ 'a.zig': printing('?').replace('?', '\\xff\\x00') });
  const { stdout } = await execute(
    'sh',
    ['-c', '"$0" "$1" run a.zig 2>&1 | od -An -tx1', process.execPath, CLI],
    { cwd },
  );
  expect(stdout.trim().split(/\s+/)).toEqual(['ff', '00']);
});

test('a compile error comes with its hint', async () => {
  const cwd = folderWith({ 'old.zig': 'pub fn main() void {\n    _ = @import("std").io.getStdOut();\n}\n' });
  const { code, stderr } = await zigpen(['run', 'old.zig'], { cwd });
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/^old\.zig:2:\d+: error: [^]*\nhint: old\.zig:2: /),
  ]);
});

test('a time-out says so, and exits as timeout(1) does', async () => {
  const { code, stderr } = await zigpen(['run', '--timeout', '200', 'a.zig'], {
    cwd: folderWith({ 'a.zig': ENDLESS_RUN }),
  });
  expect([code, stderr]).toEqual([124, expect.stringMatching(/^zigpen: /)]);
});

test('`test` runs the tests of a file that has a main too', async () => {
  const cwd = folderWith({
    'a.zig': `${printing('main')}test "good" {}\ntest "bad" { return error.Bad; }\n`,
  });
  const { code, stderr } = await zigpen(['test', 'a.zig'], { cwd });
  expect([code, stderr]).toEqual([1, expect.stringContaining('1 passed; 0 skipped; 1 failed.')]);
});

test('`compare` keeps its columns straight under wide characters and escapes', async () => {
  const cwd = folderWith({
    'a.zig': printing('?').replace('?', `\\x1b[2J${'漢'.repeat(12)}\\r`),
    'b.zig': printing('b'),
  });
  const { code, stdout } = await zigpen(['compare', 'a.zig', 'b.zig'], { cwd, env: { COLUMNS: '55' } });
  expect(code).toBe(0);
  expect(stdout).toContain(`≠ stderr  │ ${'漢'.repeat(10)} │ b\n          │ 漢漢\uFFFD${' '.repeat(15)} │\n`);
  expect(stdout).toMatch(/\nThey differ in: stderr\.\n$/);
  const json = await zigpen(['compare', '--json', 'a.zig', 'b.zig'], { cwd });
  expect(JSON.parse(json.stdout).rows[0].differs).toEqual(['stderr']);
});

test.each([
  [['run', 'nope.zig'], 'There is no file nope.zig'],
  [['run', '--', 'a'], 'Name a Zig file'],
  [['run', 'a.zig', '-O', 'Fast'], 'ReleaseFast'],
  [['run', 'a.zig', '--timeout', '1e9'], 'from 1 to 86400000'],
  [['run', 'a.zig', '-M', 'std=b.zig'], "one of Zig's own"],
  [['run', 'a.zig', '-e', 'A'], 'NAME=value'],
  [['compare', 'a.zig'], 'from 2 to 4 programs'],
  [['rum'], 'Did you mean run?'],
])('%j names its fault and exits with 2', async (args, fault) => {
  const outcome = await zigpen(args, { cwd: folderWith({ 'a.zig': '', 'b.zig': '' }) });
  expect(outcome).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(fault) });
});

test.each(['serve', 'run', 'test', 'compare', 'worker'])(
  '%s has --help, which offers --json',
  async (command) => {
    expect(await zigpen([command, '--help'])).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(`^Usage: zigpen ${command}[^]*--json`),
    });
  },
);

test("a request's limits do not hold here, and settings raise those of a run", async () => {
  const cwd = folderWith({
    'main.zig': `const std = @import("std");
      pub fn main(init: std.process.Init) !void {
          const block = try std.heap.page_allocator.alloc(u8, 300 << 20);
          @memset(block[0 .. 3 << 18], 'x');
          for (0..2) |_| try std.Io.File.stdout().writeStreamingAll(init.io, block[0 .. 3 << 18]);
          try std.Io.Dir.cwd().writeFile(init.io, .{ .sub_path = "out", .data = block[0 .. 70 << 20] });
      }`,
    large: 'x'.repeat(5 << 20),
    ...Object.fromEntries(Array.from({ length: 600 }, (_, n) => [`data/${n}`, ''])),
  });
  const run = (env: Record<string, string>) => zigpen(['run', '.', '--timeout', '60000'], { cwd, env });
  expect(await run({})).toMatchObject({ code: 137, stderr: expect.stringContaining('more than 256 MiB') });
  const raised = await run({
    ZIGPEN_RUN_MEMORY_MIB: '400',
    ZIGPEN_RUN_OUTPUT_MIB: '2',
    ZIGPEN_RUN_FILES_MIB: '80',
  });
  expect([raised.code, raised.stderr, raised.stdout.length]).toEqual([0, '', 3 << 19]);
});
