//! How the prebuilt object exports what it holds. The oldest release replaces this file.

pub fn exportStored(comptime Holder: type, comptime name: []const u8) void {
    @export(&Holder.stored, .{ .name = name, .visibility = .hidden });
}
