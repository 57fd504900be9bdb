//! What the post-link step needs in a module to show variables. Nothing calls these, and it drops their exports.

const host = @import("host.zig");

pub const Exports = if (@import("protection.zig").enabled) struct {
    /// Keeps the import: one that was added after linking would renumber every function.
    export fn @"zigpen.values.import"() void {
        host.stopped(0, 0);
    }

    /// Its code has the address of the compiler's table of error names.
    export fn @"zigpen.values.error_name"(number: u16) [*]const u8 {
        @setRuntimeSafety(false);
        return @errorName(@errorFromInt(number)).ptr;
    }
} else struct {};
