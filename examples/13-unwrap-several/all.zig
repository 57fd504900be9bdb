const std = @import("std");

fn Payloads(comptime Optionals: type) type {
    const fields = std.meta.fields(Optionals);
    var types: [fields.len]type = undefined;
    for (&types, fields) |*T, field| {
        T.* = std.meta.Child(field.type);
    }
    return @Tuple(&types);
}

fn all(optionals: anytype) ?Payloads(@TypeOf(optionals)) {
    var payloads: Payloads(@TypeOf(optionals)) = undefined;
    inline for (optionals, 0..) |optional, i| {
        payloads[i] = optional orelse return null;
    }
    return payloads;
}

pub fn main(init: std.process.Init) !void {
    var stdout = std.Io.File.stdout().writer(init.io, &.{});
    const out = &stdout.interface;

    const user, const host = all(.{
        init.environ_map.get("USER"),
        init.environ_map.get("HOST"),
    }) orelse return error.NotSet;
    try out.print("{s}@{s}\n", .{ user, host });
}
