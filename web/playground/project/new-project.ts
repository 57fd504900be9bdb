import { BUILD_SCRIPT, MANIFEST } from '../../../common/schema/file-names.ts';
import { BUILD_DIALECTS } from '../../../releases/build-dialects.ts';
import { toPen, type Pen } from '../pen.ts';
import { newManifest } from './write-manifest.ts';
import { structOf, writeScript } from './write-script.ts';

const MAIN = `const std = @import("std");
const greeting = @import("greeting");
const options = @import("options");

pub fn main() !void {
    const name = try greeting.checkName(options.name);
    std.debug.print("Hello, {s}!\\n", .{name});
}

test "a blank name is refused" {
    const name = greeting.checkName("  ");
    try std.testing.expectError(error.BlankName, name);
}
`;

const GREETING = `const std = @import("std");

pub fn checkName(text: []const u8) ![]const u8 {
    const name = std.mem.trim(u8, text, " ");
    if (name.len == 0) return error.BlankName;
    return name;
}
`;

const SET_UP = [
  `module.addAnonymousImport("greeting", ${structOf(['.root_source_file = b.path("src/greeting.zig")'])});`,
  'const options = b.addOptions();',
  'options.addOption([]const u8, "name", name orelse "world");',
  'module.addOptions("options", options);',
];

/** A program, a module, an option and a test, in the form that the release `zig` takes. */
export function newProject(zig: string): Pen {
  const dialect = BUILD_DIALECTS[zig]!;
  const options = ['const name = b.option([]const u8, "name", "Whom to greet");'];
  const files = {
    [BUILD_SCRIPT]: writeScript(
      { name: 'hello', root: 'src/main.zig', hasMain: true, options, setUp: SET_UP },
      dialect,
    ),
    [MANIFEST]: newManifest('hello', dialect),
    'src/main.zig': MAIN,
    'src/greeting.zig': GREETING,
  };
  return toPen({ title: 'Untitled project', variants: [{ name: 'Variant 1', zig, usize: 64, files }] });
}
