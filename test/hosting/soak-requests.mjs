// What the soak's clients send. Each request is made for a unique mark, and knows its right answer.
const main = (body) => `const std = @import("std");\npub fn main() !void {\n    ${body}\n}\n`;
const run = (source, isRight, input) => ({ route: 'run', body: { source, ...input }, isRight });

const FAILING = main('_ = try std.fmt.parseInt(u8, "x", 10);');

export const ORDINARY = {
  'run an edited program': (mark) =>
    run(
      main(`std.debug.print("${mark}", .{});`),
      ({ status, stderr }) => status === 'exited' && stderr === mark,
    ),
  'run a known program': () =>
    run(
      FAILING,
      ({ error, errorReturnTrace }) => error === 'InvalidCharacter' && errorReturnTrace.at(-1).line === 3,
    ),
  'check an edited program': (mark) => ({
    route: 'check',
    body: { source: main(`${mark}();`) },
    isRight: ({ diagnostics }) => diagnostics.length === 1 && diagnostics[0].message.includes(`'${mark}'`),
  }),
};

const endsWith =
  (...statuses) =>
  ({ status }) =>
    statuses.includes(status);
const atComptime = (mark, body) =>
  main(`comptime { @setEvalBranchQuota(4_000_000_000); ${body} } // ${mark}`);

// On a crowded machine the time limit can come before the one that a program is after.
export const HOSTILE = {
  'endless loop': (mark) => run(main(`while (true) {} // ${mark}`), endsWith('timeout')),
  'output flood': (mark) =>
    run(
      main(`while (true) std.debug.print("{s}", .{"${mark}" ** 100});`),
      endsWith('output_limit', 'timeout'),
    ),
  'memory bomb': (mark) =>
    run(
      main(`while (true) @memset(try std.heap.page_allocator.alloc(u8, 1 << 22), 1); // ${mark}`),
      endsWith('memory_limit', 'timeout'),
    ),
  'comptime loop': (mark) => run(atComptime(mark, 'while (true) {}'), endsWith('compile_error')),
  'comptime memory bomb': (mark) =>
    run(atComptime(mark, 'var s: []const u8 = "ab"; while (true) s = s ++ s;'), endsWith('compile_error')),
  'deep nesting': (mark) =>
    run(main(`_ = ${'('.repeat(500_000)}${mark}${')'.repeat(500_000)};`), endsWith('compile_error')),
  'oversized body': () => run(' '.repeat(5 << 20), ({ status }) => status === 413),
};
