const std = @import("std");
const log = std.log.scoped(.config);

fn readPort(env: *const std.process.Environ.Map) !u16 {
    const text = env.get("PORT") orelse {
        log.err("PORT must be set", .{});
        return error.MissingPort;
    };
    return std.fmt.parseInt(u16, text, 10);
}

pub fn main(init: std.process.Init) !void {
    const port = try readPort(init.environ_map);
    std.log.info("listening on {d}", .{port});
}
