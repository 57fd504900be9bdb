import type { HintRule } from '../hint-rule.ts';

/** The first rule that matches gives the hint. */
export const HINT_RULES: readonly HintRule[] = [
  {
    missing: ['heap.GeneralPurposeAllocator'],
    hint: '`GeneralPurposeAllocator` is now `DebugAllocator`: `var gpa: std.heap.DebugAllocator(.{}) = .init;`.',
  },
  {
    missing: ['std.io'],
    hint: '`std.io` is now `std.Io`. Declare `pub fn main(init: std.process.Init) !void` and write `var stdout = std.Io.File.stdout().writer(init.io, &.{});`, then `try stdout.interface.print(…)`.',
  },
];

/** The declaration that a message says is missing, as "container.member". */
export function missingMember(message: string): string | undefined {
  const found = /struct '([\w.]+)' has no member named '(\w+)'$/.exec(message);
  return found ? `${found[1]}.${found[2]}` : undefined;
}
