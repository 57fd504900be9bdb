//! Called by a program that was rewritten to record the errors and nulls that it handles.
//!
//! These are inline and return a comptime-known `true`, so that a condition made of them leaves
//! the type of the handler, and whether it is comptime-known, as they were.

const host = @import("host.zig");
const reflect = @import("reflect.zig");
const report = @import("report.zig");

pub inline fn caught(site: u32, err: anyerror) bool {
    if (!@inComptime()) {
        const name = @errorName(err);
        const addresses = report.recordedAddresses(@errorReturnTrace());
        host.error_handled(site, name.ptr, name.len, addresses.ptr, addresses.len);
    }
    return true;
}

pub inline fn noticed(site: u32) bool {
    if (!@inComptime()) host.null_handled(site);
    return true;
}

/// The `else` of an `if` that had none.
pub inline fn skipped(site: u32) void {
    if (!@inComptime()) host.null_handled(site);
}

/// Makes a bare error set into an error union, which `catch` can capture.
pub inline fn asUnion(operand: anytype) if (reflect.isErrorSet(@TypeOf(operand))) @TypeOf(operand)!noreturn else @TypeOf(operand) {
    return operand;
}
