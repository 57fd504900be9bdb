import { randomBytes } from 'node:crypto';
import { loadExamples } from '../../server/support/load-examples.ts';
import type { Program } from '../../common/schema/program.ts';
import { loadCases } from '../conformance/support/cases.ts';

/** These change the command line, or do not compile for stock WASI. */
const NOT_PLAIN = /@cImport|always_tail|Thread\.|smp_allocator|\.concurrent\(|posix\.poll/;

export type Group = 'main' | 'init' | 'test';

export interface Sample {
  group: Group;
  source: string;
  /** Beside main.zig, and the stock compiler's arguments in its place. */
  files?: Program['files'];
  args?: string[];
}

/** Those that have a prebuilt object and resident compilers. */
export const FAST_RELEASES = ['0.17', '0.16'];

/** Those that have one file, are built in Debug, and need no libc, modules or options. */
export function asSamples(programs: Program[]): Sample[] {
  return programs.flatMap(({ files = {}, libc, modules, options, optimize = 'Debug', ...program }) => {
    const { 'main.zig': source = program.source, ...others } = files;
    const isPlain = Object.keys(others).length === 0 && !libc && !modules && !options && optimize === 'Debug';
    if (typeof source !== 'string' || !isPlain || NOT_PLAIN.test(source)) return [];
    const group = source.includes('fn main()') ? 'main' : source.includes('fn main(') ? 'init' : 'test';
    return [{ group, source }];
  });
}

/** Every gallery program takes `init`, so those with a plain `main()` come from the conformance suite. */
export async function loadSamples(): Promise<Sample[]> {
  const variants: Program[] = (await loadExamples()).flatMap((example) => example.variants);
  const cases = loadCases().flatMap(({ request }) => (request.zig || request.mode ? [] : [request]));
  return [...asSamples(variants), ...asSamples(cases).filter(({ group }) => group === 'main')];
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

/** A sieve, a sort, a hash map and a linked list: nearly all of its time goes to loads and stores. */
export const MEMORY_HEAVY = `const std = @import("std");
const Node = struct { next: ?*Node, value: u32 };
pub fn main() !u8 {
    var arena: std.heap.ArenaAllocator = .init(std.heap.page_allocator);
    const allocator = arena.allocator();

    const sieve = try allocator.alloc(bool, 5_000_000);
    @memset(sieve, false);
    for (2..sieve.len) |n| {
        var multiple = 2 * n;
        if (!sieve[n]) while (multiple < sieve.len) : (multiple += n) {
            sieve[multiple] = true;
        };
    }

    const numbers = try allocator.alloc(u32, 200_000);
    var prng: std.Random.DefaultPrng = .init(0);
    for (numbers) |*number| number.* = prng.random().int(u32);
    std.mem.sortUnstable(u32, numbers, {}, std.sort.asc(u32));

    var map: std.AutoHashMapUnmanaged(u32, u32) = .empty;
    const nodes = try allocator.alloc(Node, numbers.len);
    var head: ?*Node = null;
    for (numbers, nodes) |number, *node| {
        try map.put(allocator, number, number);
        node.* = .{ .next = head, .value = number };
        head = node;
    }
    for (0..50) |_| {
        var next = head;
        while (next) |node| : (next = node.next) node.value +%= 1;
    }
    return @intFromBool(sieve[4_999_999] or map.count() == 0);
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
