//! Runs a build script and writes the graph that it declares, in place of performing any step.
//! All of that which is the same for every script is compiled once, from ../build/.
const std = @import("std");
const provided = std.zigpen.prebuilt.function;

pub const zigpen_build_runner = {};
pub const root = @import("@build");
pub const dependencies = @import("@dependencies");

var b: *std.Build = undefined;

pub fn main() !void {
    b = provided(std.zigpen.prebuilt.CreateBuild, "createBuild")(dependencies.root_deps);
    const outcome: anyerror!void = root.build(b);
    // A script may fail because a lazy dependency is missing. It is run again once that has been fetched.
    if (b.graph.needed_lazy_dependencies.count() == 0) {
        try outcome;
        if (b.invalid_user_input) std.process.exit(1);
    }
    finish();
}

pub fn finish() noreturn {
    provided(fn (*std.Build) void, "writeGraph")(b);
    std.process.exit(0);
}
