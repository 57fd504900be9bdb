const std = @import("std");

pub fn build(b: *std.Build) void {
    const target = b.standardTargetOptions(.{});
    const optimize = b.standardOptimizeOption(.{});

    const package = b.dependency("duration", .{});
    const duration = package.module("duration");
    const exe = b.addExecutable(.{
        .name = "timer",
        .root_module = b.createModule(.{
            .root_source_file = b.path("src/main.zig"),
            .target = target,
            .optimize = optimize,
        }),
    });
    exe.root_module.addImport("duration", duration);

    const run = b.addRunArtifact(exe);
    run.addPassthruArgs();
    b.step("run", "Run the program").dependOn(&run.step);
}
