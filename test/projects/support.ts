import fs from 'node:fs';
import path from 'node:path';
import { crc32 } from 'node:zlib';
import type { Result } from '../../common/schema/result.ts';
import { findRelease } from '../../releases/table.ts';
import { DEFAULT_CACHE_DIR } from '../../server/install/installed.ts';
import { locateZig } from '../../server/engine/toolchain/locate-zig.ts';

export const zigOf = (id: string) => locateZig(findRelease(id)!, DEFAULT_CACHE_DIR);

export const fingerprintOf = (name: string) => `0x${crc32(name).toString(16)}12345678`;

/** What `zig init` writes in a folder named "demo", from the release's own templates. */
export function initFiles(id: string): Record<string, string> {
  const { libDir, release } = zigOf(id);
  const fill = (text: string) =>
    text
      .replace(/_NAME|\.NAME|\$(?=")/g, 'demo')
      .replace(/[_.]FINGERPRINT/g, fingerprintOf('demo'))
      .replace(/[_.]ZIGVER/g, release.version)
      .replace('.LITNAME', '.demo');
  const names = ['build.zig', 'build.zig.zon', 'src/main.zig', 'src/root.zig'];
  return Object.fromEntries(
    names.map((name) => [name, fill(fs.readFileSync(path.join(libDir, 'init', name), 'utf8'))]),
  );
}

/** A script for every release, whose `build` is `body`, which starts on line 3. */
export const script = (body: string) => `const std = @import("std");
pub fn build(b: *std.Build) !void {
${body}
}
const Compile = std.Build.Step.Compile;
const has_modules = @hasField(std.Build.ExecutableOptions, "root_module");
fn module(b: *std.Build, root: ?[]const u8) *std.Build.Module {
    return b.createModule(.{ .root_source_file = if (root) |file| b.path(file) else null, .target = b.graph.host });
}
fn exe(b: *std.Build, name: []const u8, root: []const u8) *Compile {
    if (has_modules) return b.addExecutable(.{ .name = name, .root_module = module(b, root) });
    return b.addExecutable(.{ .name = name, .root_source_file = b.path(root), .target = b.graph.host });
}
fn library(b: *std.Build, name: []const u8, root: ?[]const u8) *Compile {
    if (has_modules) return b.addLibrary(.{ .name = name, .root_module = module(b, root) });
    return b.addStaticLibrary(.{ .name = name, .root_source_file = if (root) |file| b.path(file) else null, .target = b.graph.host, .optimize = .Debug });
}
fn object(b: *std.Build, name: []const u8, root: []const u8) *Compile {
    if (has_modules) return b.addObject(.{ .name = name, .root_module = module(b, root) });
    return b.addObject(.{ .name = name, .root_source_file = b.path(root), .target = b.graph.host, .optimize = .Debug });
}
fn runStep(b: *std.Build, name: []const u8, program: *Compile) *std.Build.Step.Run {
    const run = b.addRunArtifact(program);
    b.step(name, "").dependOn(&run.step);
    return run;
}
`;

/** A main file for every release. */
export const printing = (format: string, ...values: string[]) =>
  `pub fn main() !void {\n    @import("std").debug.print("${format}\\n", .{ ${values.join(', ')} });\n}\n`;

/** Each step's name and status, as "run demo: success". */
export const outcomes = ({ steps = [] }: Result) => steps.map(({ name, status }) => `${name}: ${status}`);

export const messages = ({ diagnostics }: Pick<Result, 'diagnostics'>) =>
  diagnostics.map(({ file, line, message }) => `${file}:${line}: ${message}`);
export function manifest(name: string, dependencies = '') {
  const paths = '"build.zig", "build.zig.zon", "src"';
  return `.{\n    .name = .${name},\n    .version = "1.2.3",\n    .fingerprint = ${fingerprintOf(name)},\n    .dependencies = .{${dependencies}},\n    .paths = .{ ${paths} },\n}\n`;
}
