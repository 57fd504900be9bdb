//! Here `@export` takes a declaration, and not a pointer to it.

pub fn exportStored(comptime Holder: type, comptime name: []const u8) void {
    @export(Holder.stored, .{ .name = name, .visibility = .hidden });
}
