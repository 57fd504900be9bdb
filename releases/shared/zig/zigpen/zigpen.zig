//! `std.zigpen`: what the patched standard library calls to behave on wasm as it does natively.
//! A release that has `std.Io.Threaded` replaces this file with a longer one.

pub const contents = @import("contents.zig");
pub const errors = @import("errors.zig");
pub const exports = @import("exports.zig");
pub const failures = @import("failures.zig");
pub const flow = @import("flow.zig");
pub const instances = @import("instances.zig");
pub const numbers = @import("numbers.zig");
pub const parsing = @import("parsing.zig");
pub const page_allocator = @import("page_allocator.zig");
pub const prebuilt = @import("prebuilt.zig");
pub const report = @import("report.zig");
pub const signature = @import("signature.zig");
pub const sockets = @import("sockets.zig");
pub const stack = @import("stack.zig");
pub const start_up = @import("start_up.zig");
pub const system = @import("system.zig");
pub const threads = @import("threads.zig");

/// Stands in for `@returnAddress()`. With its namespace it is as long, so no column in std moves.
pub const retAddr = stack.returnAddress;
