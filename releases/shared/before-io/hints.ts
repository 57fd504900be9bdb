import { RULES as later } from '../hints/index.ts';
import { holdingOn, type HintRule } from '../../hint-rule.ts';

/** What 0.16's advice says with its `Io` and `init`, and what says the same before them. */
const REWORDINGS: [RegExp | string, string][] = [
  ['`std.Io` for files and time', '`std.fs` for files, `std.time` for time'],
  ['`std.Io` or a builtin', '`std.fs` or a builtin'],
  ['`init.gpa`', '`std.heap.page_allocator`'],
];

const BEFORE_INIT: HintRule[] = [
  {
    missing: ['process.Init'],
    hint: '`std.process.Init` came with Zig 0.16. Choose that release, or write `pub fn main() !void`.',
  },
];

/** The hints of a release from before `std.process.Init`: its own, and those of 0.16 that hold there. */
export const hintsBeforeInit = (id: string, own: HintRule[] = []): HintRule[] => [
  ...own,
  ...BEFORE_INIT,
  ...holdingOn(id, later).map((rule) => ({
    ...rule,
    hint: REWORDINGS.reduce((hint, [from, to]) => hint.replace(from, to), rule.hint),
  })),
];
