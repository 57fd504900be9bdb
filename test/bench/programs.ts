import { randomBytes } from 'node:crypto';
import { loadExamples } from '../../server/support/load-examples.ts';
import type { Program } from '../../common/schema/program.ts';
import { loadCases } from '../conformance/support/cases.ts';

export type Group = 'main' | 'init' | 'test';

export interface Sample {
  group: Group;
  source: string;
}

/** Every gallery program takes `init`, so those with a plain `main()` come from the conformance suite. */
function plainMains(): Program[] {
  return loadCases().flatMap(({ request: { files, ...settings } }) => {
    const { 'main.zig': source, ...others } = files;
    const fits =
      typeof source === 'string' && source.includes('fn main()') && Object.keys(others).length === 0;
    return fits && !settings.mode ? [{ ...settings, source }] : [];
  });
}

/** The one-file Debug programs that need no libc, modules or options. */
export async function loadSamples(): Promise<Sample[]> {
  const variants: Program[] = (await loadExamples()).flatMap((example) => example.variants);
  return [...variants, ...plainMains()].flatMap(
    ({ source, files, libc, modules, options, optimize = 'Debug' }) => {
      if (
        !source ||
        files ||
        libc ||
        modules ||
        options ||
        optimize !== 'Debug' ||
        /@cImport|always_tail/.test(source)
      )
        return [];
      const group = source.includes('fn main()') ? 'main' : source.includes('fn main(') ? 'init' : 'test';
      return [{ group, source }];
    },
  );
}

/** The program with a change to its generated code, so that no cache can answer. */
export const edited = (source: string) =>
  `${source}\nexport fn edit() u32 {\n    return ${randomBytes(4).readUInt32LE()};\n}\n`;

export const MILLION_ERRORS = `fn inspect(serial: u32) !void {
    if (serial % 3 == 0) return error.Scratched;
    return error.Dented;
}
fn ship(serial: u32) !void {
    try inspect(serial);
}
pub fn main() u8 {
    var scratched: u32 = 0;
    for (0..1_000_000) |serial| ship(@intCast(serial)) catch |err| {
        if (err == error.Scratched) scratched += 1;
    };
    return @intFromBool(scratched != 333_334);
}
`;

/** A program of about 25 lines for each `part`, no two of which share code. */
export function programOfSize(parts: number): string {
  const part = (n: number) => `
const Shape${n} = struct {
    width: u32,
    height: u32,

    fn parse(text: []const u8) !Shape${n} {
        const split = std.mem.findScalar(u8, text, 'x') orelse return error.NoSeparator${n};
        return .{
            .width = try std.fmt.parseInt(u32, text[0..split], 10),
            .height = try std.fmt.parseInt(u32, text[split + 1 ..], 10),
        };
    }

    fn area(shape: Shape${n}) ?u32 {
        if (shape.width == 0) return null;
        return shape.width * shape.height + ${n};
    }
};

fn show${n}(text: []const u8) !void {
    const shape = try Shape${n}.parse(text);
    const area = shape.area() orelse return error.Empty${n};
    std.debug.print("shape ${n} covers {d}\\n", .{area});
}
`;
  const numbers = Array.from({ length: parts }, (_, n) => n);
  return `const std = @import("std");\n${numbers.map(part).join('')}\npub fn main() !void {\n${numbers.map((n) => `    try show${n}("3x4");\n`).join('')}}\n`;
}
