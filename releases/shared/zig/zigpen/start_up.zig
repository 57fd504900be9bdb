//! What a program needs before `main`: the arguments and the environment, as Linux puts them on a new process's stack.

const std = @import("../std.zig");
const process = @import("process.zig");

pub inline fn fillArgvAndEnviron() void {
    std.os.argv, std.os.environ = process.argvAndEnviron();
}

comptime {
    _ = process;
}
