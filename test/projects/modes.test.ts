// The prebuilt object is for one optimize mode, and a project may mix several in one program.
import { expect, test } from 'vitest';
import { useServer } from '../support/server.ts';
import { script } from './support.ts';

const server = useServer();

const GREET = `fn greet(n: u32) callconv(.c) void {
    var buffer: [16]u8 = undefined;
    const std = @import("std");
    std.debug.print("{s}\\n", .{std.fmt.bufPrint(&buffer, "part {d}", .{n}) catch "full"});
}
`;

const files = {
  'build.zig': script(`    const fast_library = library(b, "part", "src/library.zig");
    fast_library.root_module.optimize = .ReleaseFast;
    const linking = exe(b, "linking", "src/linking.zig");
    linking.root_module.linkLibrary(fast_library);
    _ = runStep(b, "fast-library", linking);

    for ([_][]const u8{ "debug-module", "untraced" }, [_]std.builtin.OptimizeMode{ .ReleaseFast, .Debug }) |name, mode| {
        const part = module(b, "src/part.zig");
        part.optimize = .Debug;
        part.error_tracing = mode != .Debug;
        const importing = exe(b, name, "src/importing.zig");
        importing.root_module.optimize = mode;
        importing.root_module.error_tracing = if (mode == .Debug) false else null;
        importing.root_module.addImport("part", part);
        _ = runStep(b, name, importing);
    }`),
  'src/library.zig': `export ${GREET}`,
  'src/part.zig': `pub ${GREET}`,
  'src/linking.zig': 'extern fn greet(n: u32) void;\npub fn main() void { greet(1); }',
  'src/importing.zig': 'pub fn main() void { @import("part").greet(1); }',
};

test.each(['fast-library', 'debug-module', 'untraced'])('modes can be mixed: %s', async (step) => {
  const result = await server.client.run({ files, zig: '0.16', usize: 32, build: { step } });
  expect(result).toMatchObject({ diagnostics: [], exitCode: 0, stderr: 'part 1\n' });
});
