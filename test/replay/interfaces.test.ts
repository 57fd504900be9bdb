import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, zigpen } from '../support/cli.ts';
import { useServer } from '../support/server.ts';

const server = useServer();
const heap = fs.readFileSync(path.join(import.meta.dirname, 'programs/heap.zig'), 'utf8');

const FAILS = `fn fail(n: u8) !void {
    if (n > 1) return error.Oops;
}
pub fn main() !void {
    try fail(1);
    try fail(2);
}`;

test("the route gives a range of steps, and the ordinary run's result", async () => {
  const response = await fetch(`${server.url}/api/v1/replay?from=-2&count=5`, {
    method: 'POST',
    body: FAILS,
  });
  const { result, ...replayed } = await response.json();
  expect(replayed).toEqual({
    total: 4,
    steps: [
      { index: 2, file: 'main.zig', line: 6, function: 'main', depth: 0, variables: [] },
      {
        index: 3,
        file: 'main.zig',
        line: 2,
        function: 'fail',
        depth: 1,
        variables: [{ name: 'n', type: 'u8', value: '2' }],
      },
    ],
  });
  expect(result.errorReturnTrace).toEqual([2, 6].map((line) => expect.objectContaining({ line })));
  expect(JSON.stringify(result)).not.toContain('variables');

  const beyond = await server.client.replay({ source: FAILS, from: 4, values: true });
  expect([beyond.total, beyond.steps, beyond.result.errorReturnTrace[0]!.variables?.length]).toEqual([
    4,
    [],
    1,
  ]);
  expect(await server.client.replay({ source: 'nope' })).toMatchObject({
    result: { status: 'compile_error' },
    total: 0,
    steps: [],
  });
  await expect(server.client.replay({ source: FAILS, count: 1001 })).rejects.toThrow(/count.*1000/s);
});

test('an injected failure is replayed too', async () => {
  const fail = {
    kind: 'allocation',
    file: 'main.zig',
    line: 8,
    column: 32,
    occurrence: 2,
    error: 'OutOfMemory',
  } as const;
  const { result, steps } = await server.client.replay({ source: heap, fail });
  expect([result.error, steps.map(({ line }) => line)]).toEqual([
    'OutOfMemory',
    [18, 19, 20, 8, 11, 12, 13, 10, 19, 20, 8],
  ]);
});

test("a project's programs are replayed in turn, each with the files as they then were", async () => {
  const files = {
    'build.zig': `const std = @import("std");
pub fn build(b: *std.Build) void {
    const root = b.createModule(.{ .root_source_file = b.path("src/main.zig"), .target = b.standardTargetOptions(.{}) });
    const exe = b.addExecutable(.{ .name = "count", .root_module = root });
    const first = b.addRunArtifact(exe);
    const second = b.addRunArtifact(exe);
    second.step.dependOn(&first.step);
    b.step("run", "").dependOn(&second.step);
}`,
    'src/main.zig': `const std = @import("std");
pub fn main(init: std.process.Init) !void {
    const cwd = std.Io.Dir.cwd();
    cwd.access(init.io, "seen", .{}) catch {
        try cwd.writeFile(init.io, .{ .sub_path = "seen", .data = "" });
    };
}`,
  };
  const { steps } = await server.client.replay({ zig: '0.16', files });
  expect(steps.map(({ index, file, line }) => `${index} ${file}:${line}`)).toEqual(
    [3, 4, 5, 3, 4].map((line, index) => `${index} src/main.zig:${line}`),
  );
});

test('the command lists steps as text', async () => {
  const cwd = folderWith({ 'oops.zig': FAILS });
  const { code, stdout } = await zigpen(['replay', 'oops.zig', '--from', '-2'], { cwd });
  expect([code, stdout]).toEqual([
    0,
    `2  oops.zig:6 in main: try fail(2);
       n = 2
3    oops.zig:2 in fail: if (n > 1) return error.Oops;
Steps 2 to 3 of 4 steps. The run ended with error.Oops.
`,
  ]);
});
