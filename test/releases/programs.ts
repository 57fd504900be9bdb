import { withMain } from '../support/zig.ts';

/** For each release, a program that it compiles and no newer one does. Each prints "hi". */
export const NEWEST_FOR = {
  '0.17': withMain('std.debug.print("hi{s}", .{if (@divCeil(3, 2) == 2) "" else "?"});'),
  '0.16': withMain('std.debug.print("{s}", .{"hi" ** 1});'),
  '0.15': withMain('try std.fs.File.stderr().writeAll("hi");'),
  '0.14': withMain('try std.io.getStdErr().writeAll("hi");'),
  '0.13': withMain('@setCold(false);\nstd.debug.print("hi", .{});'),
};

export const VERSION = withMain('std.debug.print("{s}", .{@import("builtin").zig_version_string});');
