// What makes an edit quick must not change its result.
import { expect, test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { named } from '../support/processes.mjs';
import { ownFrames } from '../support/zig.ts';
import { messages, outcomes, script } from './support.ts';
import { slowCompile } from '../support/programs.ts';

const shared = useEngine();
const residents = () => named('launcher').filter(({ command }) => command[1] === 'resident').length;

const projectWith = (round: number, changes = {}) => ({
  'build.zig': script(`const all = b.step("test", "");
    const part = library(b, "part", null);
    part.root_module.link_libc = true;
    part.root_module.addCSourceFile(.{ .file = b.path("c/part.c") });
    for ([_][]const u8{ "src/one.zig", "src/two.zig" }) |root| {
        const tests = b.addTest(if (has_modules) .{ .root_module = module(b, root) } else .{ .root_source_file = b.path(root) });
        const options = b.addOptions();
        options.addOption([]const u8, "root", root);
        tests.root_module.addOptions("options", options);
        tests.root_module.addImport("check", module(b, "check.zig"));
        if (root[4] == 'o') tests.root_module.linkLibrary(part);
        if (root[4] == 'o') tests.root_module.addCSourceFile(.{ .file = b.path("c/own.c") });
        all.dependOn(&b.addRunArtifact(tests).step);
    }`),
  'c/part.c': `int part(void) { return ${round}; }`,
  'c/own.c': `int own(void) { return ${10 * round}; }`,
  'check.zig': `${'\n'.repeat(round)}pub fn fail(n: c_int) !void {\n    @import("std").debug.print("<{d}>", .{n});\n    return error.Failed;\n}\n`,
  'src/one.zig': `extern fn part() c_int;\nextern fn own() c_int;\ntest "round ${round}" {\n    try @import("check").fail(part() + own());\n}\n`,
  // A root with fields needs a fresh compiler.
  'src/two.zig': `${round === 4 ? 'field: u8,' : ''}\ntest "two ${round}" {\n    _ = @import("options").root;\n}\n`,
  ...changes,
});

test.for(['0.17', '0.16'])(
  'on %s, each edit links its own C, also once it has resident compilers',
  async (zig) => {
    const before = residents();
    for (const round of [1, 2, 3, 4]) {
      const result = await shared.run({ zig, mode: 'test', files: projectWith(round) });
      expect(messages(result)).toEqual([]);
      expect(result.stderr).toContain(`<${11 * round}>`);
      expect(result.tests.map(({ name, status }) => `${name}: ${status}`)).toEqual([
        `one.test.round ${round}: fail`,
        `two.test.two ${round}: pass`,
      ]);
      expect(ownFrames(result.tests[0]!.errorReturnTrace)).toEqual([
        `fail check.zig:${round + 3}:5`,
        `test.round ${round} src/one.zig:4:5`,
      ]);
    }
    const canFork = process.platform === 'linux' && process.arch === 'x64';
    expect(residents() - before).toBe(canFork ? 2 : 0);
  },
);

test('of two steps that fail side by side, a run reports the first, and a check both', async () => {
  const files = projectWith(1, { 'src/one.zig': 'test { _ = one; }', 'src/two.zig': 'test { _ = two; }' });
  const program = { zig: '0.17', mode: 'test' as const, files };
  const errors = ['one', 'two'].map((name) => `src/${name}.zig:1: use of undeclared identifier '${name}'`);
  const result = await shared.run(program);
  expect(messages(result)).toEqual(errors.slice(0, 1));
  expect(
    outcomes(result)
      .map((line) => line.split(': ')[1])
      .join(' '),
  ).toMatch(/^(success )+failure( skipped){5}$/);
  expect(messages(await shared.engine.check(program))).toEqual(errors);
});

test('an error does not wait for a step that was started beside it', async () => {
  const files = projectWith(2, {
    'src/one.zig': 'test { _ = one; }',
    'src/two.zig': `${slowCompile('endless')}\ntest { main(); }`,
  });
  // At the time limit this would be an error too, but the test would have timed out.
  const result = await shared.run({ zig: '0.17', mode: 'test', files });
  expect(messages(result)).toEqual(["src/one.zig:1: use of undeclared identifier 'one'"]);
}, 100_000);
