import { expect, test } from 'vitest';
import type { Program } from '../../common/schema/program.ts';
import { RELEASES } from '../../releases/table.ts';
import { useEngine } from '../support/engine.ts';
import { withInit, withMain } from '../support/zig.ts';
import { expectMarkedValues, listed, programNamed } from './support.ts';

const zig = useEngine();
const TIME = { timeoutMs: 30_000 };

const TARGETS: Program[] = [...RELEASES.map(({ id }) => ({ zig: id })), { zig: '0.16', usize: 32 }];

test.for(TARGETS)('frames have the values of the right moment, on %j', async (target) => {
  const source = programNamed('moments');
  const result = await zig.run({ ...target, source, values: true, flow: true }, TIME);
  expectMarkedValues(result, source);
  expect(result.notices).toEqual([]);
});

test.for(TARGETS)('each kind of value reads as Zig, on %j', async (target) => {
  const source = programNamed('kinds');
  const result = await zig.run({ ...target, source, values: true }, TIME);
  expectMarkedValues(result, source);

  const long = result.tests.find(({ name }) => name.endsWith('long values'))!;
  const [numbers, , text] = long.errorReturnTrace.at(-1)!.variables!;
  expect(numbers!.type).toBe('[1000]u32');
  expect(numbers!.value).toMatch(/^\.\{ 0, 1, 2, .{200,240}, … \}$/);
  expect(numbers!.children!.slice(99)).toEqual([
    { name: '[99]', type: 'u32', value: '99' },
    { name: '…', type: '', value: '900 more' },
  ]);
  expect(text).toMatchObject({ type: '[]const u8', value: `"${'x'.repeat(240)}"…` });
  expect(text!.children!.map(({ name }) => name)).toEqual(['[0..240]', '[240..480]', '[480..500]']);
});

test('each thread has its own values', async () => {
  const source = programNamed('threads');
  expectMarkedValues(await zig.run({ zig: '0.17', source, values: true, flow: true }, TIME), source);
});

test('the frames of std say which text a JSON parse failed on', async () => {
  const source = withInit(`const Item = struct { name: []const u8, count: u8 };
    _ = try std.json.parseFromSlice(Item, init.gpa, "{\\"name\\": \\"tea\\", \\"count\\": 300}", .{});`);
  const { error, errorReturnTrace } = await zig.run({ zig: '0.17', source, values: true });
  expect(error).toBe('Overflow');
  const shown = errorReturnTrace.map(listed).join('\n');
  expect(shown).toContain('slice = "300"');
  expect(shown).toContain('field_name = "count"');
  expect(listed(errorReturnTrace.at(-1)!)).toBe('init = process.Init');
});

test('a second run reads no input and writes no output, and has the same clock and random numbers', async () => {
  const source = withInit(
    `var line: [3]u8 = undefined;
    _ = try std.Io.File.stdin().readStreaming(init.io, &.{&line});
    var noise: [8]u8 = undefined;
    init.io.random(&noise);
    const number = std.mem.readInt(u64, &noise, .little);
    const now = std.Io.Clock.real.now(init.io).nanoseconds;
    std.debug.print("text = \\"{s}\\"; number = {d}; now = {d}; round = 99999\\n", .{ line, number, now });
    for (0..100_000) |round| refuse(&line, number, now, round) catch |err| if (round == 99_999) return err;`,
    `fn refuse(text: []const u8, number: u64, now: i96, round: usize) !void {
      if (text.len + round > 0 or number > now) return error.Refused;
    }`,
  );
  const { wasm } = await zig.engine.compile({ zig: '0.17', source, values: true });
  let reads = 0;
  async function* openStdin() {
    for (;;) yield new TextEncoder().encode(reads++ === 0 ? 'abc' : 'xyz');
  }
  const { stderr, errorReturnTrace } = await zig.engine.execute(wasm!, TIME, { openStdin });
  expect(stderr).toContain('text = "abc"');
  expect(stderr.match(/^text = .*/gm)).toEqual([listed(errorReturnTrace[0]!)]);
});

test('a project has values in its packages', async () => {
  const library = `pub fn half(n: u32) !u32 {\n if (n % 2 == 1) return error.Odd; // => n = 7\n return n / 2;\n}`;
  const main = withMain(`var n: u32 = 14;\nwhile (true) n = try @import("half").half(n); // => n = 7`);
  const manifest = (name: string, rest: string) =>
    `.{ .name = "${name}", .version = "0.0.0", .paths = .{""}, ${rest} }`;
  const script = (body: string) =>
    `const std = @import("std");\npub fn build(b: *std.Build) void {\n${body}\n}`;
  const files = {
    'build.zig':
      script(`const exe = b.addExecutable(.{ .name = "app", .root_source_file = b.path("src/main.zig"), .target = b.host });
      exe.root_module.addImport("half", b.dependency("half", .{}).module("half"));
      b.step("run", "").dependOn(&b.addRunArtifact(exe).step);`),
    'build.zig.zon': manifest('app', '.dependencies = .{ .half = .{ .path = "half" } }'),
    'src/main.zig': main,
    'half/build.zig': script('_ = b.addModule("half", .{ .root_source_file = b.path("half.zig") });'),
    'half/build.zig.zon': manifest('half', ''),
    'half/half.zig': library,
  };
  const result = await zig.run({ zig: '0.13', files, values: true }, TIME);
  expectMarkedValues(result, main, 'src/main.zig');
  expectMarkedValues(result, library, 'half/half.zig');
});

test('there are none unless asked for, and a release mode says why it has none', async () => {
  const source = withMain('var n: u8 = 255;\nn += 1;');
  const [plain, optimized] = [
    await zig.run({ zig: '0.17', source }),
    await zig.run({ zig: '0.17', source, values: true, optimize: 'ReleaseSafe' }),
  ];
  expect([plain.panic, optimized.panic]).toEqual(['integer overflow', 'integer overflow']);
  expect(JSON.stringify([plain, optimized])).not.toContain('"variables"');
  expect(optimized.notices).toEqual([expect.stringContaining('Values need Debug')]);
});
