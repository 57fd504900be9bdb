const std = @import("std");

fn Payloads(comptime Optionals: type) type {
    const names = std.meta.fieldNames(Optionals);
    var types: [names.len]type = undefined;
    for (&types, names) |*T, name| {
        T.* = std.meta.Child(@FieldType(Optionals, name));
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
