// Generated projects. Each has `EDITED` in the files that a round of the benchmark changes.
import { manifest, script } from '../projects/support.ts';

export const EDITED = /edit \d+/;

const range = (count: number) => Array.from({ length: count }, (_, n) => n);

/** Most of its code is instances of std's containers and formatting, as in a parser's tests. */
const tablePart = (n: number) => `const std = @import("std");

pub const Entry = struct { name: []const u8, count: u${16 + n} };

pub const Table = struct {
    entries: std.StringArrayHashMapUnmanaged(Entry) = .empty,

    pub fn parse(gpa: std.mem.Allocator, text: []const u8) !Table {
        var table: Table = .{};
        errdefer table.entries.deinit(gpa);
        var lines = std.mem.tokenizeScalar(u8, text, '\\n');
        while (lines.next()) |line| {
            const name, const count = std.mem.cutScalar(u8, line, '=') orelse return error.NoValue;
            try table.entries.put(gpa, name, .{ .name = name, .count = try std.fmt.parseInt(u${16 + n}, count, 10) });
        }
        return table;
    }

    pub fn format(table: Table, out: *std.Io.Writer) !void {
        for (table.entries.values()) |entry| try out.print("{s}={d};", entry);
    }
};

test "parses and prints" {
    var table = try Table.parse(std.testing.allocator, "a=1\\nb=${n}");
    defer table.entries.deinit(std.testing.allocator);
    try std.testing.expectEqualDeep(Entry{ .name = "a", .count = 1 }, table.entries.get("a").?);
    try std.testing.expectFmt("a=1;b=${n};", "{f}", .{table});
    try std.testing.expectError(error.NoValue, Table.parse(std.testing.allocator, "a"));
}
`;

export const LIBRARY = {
  'build.zig': script('_ = runStep(b, "test", b.addTest(.{ .root_module = module(b, "src/root.zig") }));'),
  'src/root.zig': `test "edit 0" {\n${range(8)
    .map((n) => `    _ = @import("part${n}.zig");\n`)
    .join('')}}\n`,
  ...Object.fromEntries(range(8).map((n) => [`src/part${n}.zig`, tablePart(n)])),
};

const calling = (count: number) => `${range(count)
  .map((n) => `extern fn part${n}(c_uint) c_uint;\n`)
  .join('')}
pub fn main() void {
    var sum: c_uint = 0;
${range(count)
  .map((n) => `    sum +%= part${n}(sum);\n`)
  .join('')}    @import("std").debug.print("edit 0: {d}\\n", .{sum});
}
`;

const addingC = (step: string, count: number) => `${step}.root_module.link_libc = true;
${step}.root_module.addCSourceFiles(.{ .files = &.{ ${range(count)
  .map((n) => `"c/part${n}.c"`)
  .join(', ')} } });`;

const smallC = (n: number) => `#include <stdio.h>
#include <string.h>
unsigned part${n}(unsigned seed) {
  char text[32];
  snprintf(text, sizeof text, "%u", seed + ${n});
  return strlen(text);
}
`;

export const BESIDE_C = {
  'build.zig': script(
    `const app = exe(b, "app", "src/main.zig");\n${addingC('app', 30)}\n_ = runStep(b, "run", app);`,
  ),
  'src/main.zig': calling(30),
  ...Object.fromEntries(range(30).map((n) => [`c/part${n}.c`, smallC(n)])),
};

/** As in a compressor, large functions are made by inlining a search into each of many variants. */
const largeC = (n: number) => `// edit 0
#include <string.h>
${range(100)
  .map(
    (
      step,
    ) => `static inline __attribute__((always_inline)) unsigned step${step}(const unsigned char *in, int size, int *table) {
  unsigned best = 0;
  for (int at = 0; at + ${step % 8} < size; at++) {
    int *slot = &table[(in[at] * ${step + n + 1} + in[at + ${step % 8}]) % 64], length = 0;
    while (at + length < size && in[*slot + length] == in[at + length]) length++;
    if (length > (int)best) best = length;
    *slot = 0;
  }
  return best;
}
`,
  )
  .join('')}
${range(4)
  .map(
    (variant) => `static unsigned variant${variant}(const unsigned char *in, int size, int *table) {
  return ${range(25)
    .map((step) => `step${25 * variant + step}(in, size, table)`)
    .join(' + ')};
}
`,
  )
  .join('')}
unsigned part${n}(unsigned seed) {
  int table[64] = {0};
  const unsigned char in[] = "abcabcabcabc";
  return seed + ${range(4)
    .map((variant) => `variant${variant}(in, sizeof in, table)`)
    .join(' + ')};
}
`;

export const WITH_C_PACKAGE = {
  'build.zig': script(`const app = exe(b, "app", "src/main.zig");
app.root_module.linkLibrary(b.dependency("squeeze", .{}).artifact("squeeze"));
_ = runStep(b, "run", app);`),
  'build.zig.zon': manifest('app', '.squeeze = .{ .path = "squeeze" }'),
  'src/main.zig': calling(16),
  'squeeze/build.zig': script(
    `const squeeze = library(b, "squeeze", null);\n${addingC('squeeze', 16)}\nb.installArtifact(squeeze);`,
  ),
  ...Object.fromEntries(range(16).map((n) => [`squeeze/c/part${n}.c`, largeC(n)])),
};
