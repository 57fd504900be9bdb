import type { Program } from '../../common/schema/program.ts';
import { findRelease } from '../../releases/table.ts';
import { afterEdit, mustPass } from './compile-times.ts';
import { createStock, type Contenders } from './contenders.ts';
import { timed, timeRow, type Row } from './figures.ts';
import { FAST_RELEASES, programOfSize } from './programs.ts';

/** Unusual settings get a resident compiler on their third compile. */
const WARM_UPS = 3;
const ROUNDS = 7;

const SMALL = `const std = @import("std");
pub fn main(init: std.process.Init) !void {
    var list: std.ArrayList(u32) = .empty;
    defer list.deinit(init.gpa);
    try list.append(init.gpa, try std.fmt.parseInt(u32, "12", 10));
    std.debug.print("{d}\\n", .{list.items[0]});
}
`;

interface Setting {
  label: string;
  target: string;
  program: Program;
  /** The stock compiler's arguments, where they are more than the root file. */
  args?: string[];
}

const SIZES: Setting[] = [
  { label: 'a small program', target: '0.10', program: {} },
  { label: '2,500 lines', target: '0.35', program: { source: programOfSize(100) } },
];

const SETTINGS: Setting[] = [
  ...(['ReleaseSafe', 'ReleaseFast', 'ReleaseSmall'] as const).map((optimize) => ({
    label: optimize,
    target: '0.15',
    program: { optimize },
    args: [`-O${optimize}`, 'main.zig'],
  })),
  { label: 'libc', target: '0.20', program: { libc: true }, args: ['-lc', 'main.zig'] },
  {
    label: 'libc and a C file',
    target: '0.20',
    program: {
      source: `${SMALL}extern fn twice(n: c_int) c_int;\nexport fn four() c_int { return twice(2); }\n`,
      files: { 'twice.c': '#include <stdlib.h>\nint twice(int n) { return 2 * abs(n); }\n' },
    },
    args: ['-lc', 'twice.c', 'main.zig'],
  },
  {
    label: 'a module',
    target: '0.15',
    program: {
      source: `${SMALL}export fn part() u32 { return @import("part").value; }\n`,
      files: { 'part.zig': 'pub const value = 1;' },
      modules: { part: 'part.zig' },
    },
    args: ['--dep', 'part', '-Mmain=main.zig', '-Mpart=part.zig'],
  },
];

/** One program for each setting, edited and compiled again as in the playground. */
async function editsWith(each: Setting[], { zigpen: { client }, dir }: Contenders): Promise<Row[]> {
  const rows: Row[] = [];
  for (const zig of FAST_RELEASES) {
    await mustPass(client.check({ source: SMALL, zig }));
    const stock = createStock(dir, findRelease(zig));
    for (const { label, target, program, args } of each) {
      const pairs: [number, number][] = [];
      for (let round = 0; round < WARM_UPS + ROUNDS; round++) {
        const sample = afterEdit({
          group: 'init',
          source: program.source ?? SMALL,
          files: program.files,
          args,
        });
        pairs.push([
          await timed(() => mustPass(client.compile({ ...program, source: sample.source, zig }))),
          await timed(() => stock.compile(sample)),
        ]);
      }
      rows.push(timeRow(`Compile after an edit on ${zig}: ${label}`, pairs.slice(WARM_UPS), target));
    }
  }
  return rows;
}

export const sizes = (contenders: Contenders) => editsWith(SIZES, contenders);
export const settings = (contenders: Contenders) => editsWith(SETTINGS, contenders);
