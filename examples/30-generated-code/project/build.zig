const std = @import("std");

pub fn build(b: *std.Build) void {
    const target = b.standardTargetOptions(.{});
    const optimize = b.standardOptimizeOption(.{});

    const file = b.option([]const u8, "table", "The codes");
    const generate = b.addRunArtifact(b.addExecutable(.{
        .name = "generate",
        .root_module = b.createModule(.{
            .root_source_file = b.path("tools/generate.zig"),
            .target = b.graph.host,
        }),
    }));
    generate.addFileArg(b.path(file orelse "codes.txt"));
    const codes = generate.addOutputFileArg("codes.zig");

    const exe = b.addExecutable(.{
        .name = "status",
        .root_module = b.createModule(.{
            .root_source_file = b.path("src/main.zig"),
            .target = target,
            .optimize = optimize,
        }),
    });
    exe.root_module.addAnonymousImport("codes", .{
        .root_source_file = codes,
    });

    const run = b.addRunArtifact(exe);
    run.addPassthruArgs();
    b.step("run", "Run the program").dependOn(&run.step);
}
