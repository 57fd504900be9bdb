const std = @import("std");
const options = @import("build_options");

pub fn main() !void {
    if (!options.verbose) @compileError("only analysed when the option is off");
    const attempts: [options.retries]i32 = @splat(options.offset);
    std.debug.print("{s}{any} {d}\n", .{ options.greeting, attempts, @as(f64, options.ratio) });
    if (!@hasDecl(options, "token")) return error.NoToken;
}
