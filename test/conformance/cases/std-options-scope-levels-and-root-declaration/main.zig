const std = @import("std");

pub const std_options: std.Options = .{
    .log_level = .warn,
    .log_scope_levels = &.{.{ .scope = .network, .level = .debug }},
    .fmt_max_depth = 1,
};

pub const app_name = "pinger";

const Inner = struct { depth: u8 };
const Outer = struct { inner: Inner };

pub fn main() void {
    std.log.info("hidden", .{});
    std.log.scoped(.network).debug("shown for {s}", .{@import("root").app_name});
    std.log.scoped(.disk).debug("hidden too", .{});
    std.log.err("{any}", .{Outer{ .inner = .{ .depth = 2 } }});
    std.log.warn("{s}:{d}:{d} in {s}", .{ @src().file, @src().line, @src().column, @src().fn_name });
}
