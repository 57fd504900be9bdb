// A build's -D options. As with `zig build`, one that is given several times is a list.
import type { Build } from '../schema/project.ts';

export type BuildOptions = NonNullable<Build['options']>;

/** Each as NAME=value, a list's once for each item. */
export const assignmentsOf = (options: BuildOptions): string[] =>
  Object.entries(options).flatMap(([name, value]) => [value].flat().map((item) => `${name}=${item}`));

export function gatherOptions(pairs: Iterable<[string, string | boolean]>): BuildOptions {
  const options = new Map<string, BuildOptions[string]>();
  for (const [name, value] of pairs)
    options.set(name, options.has(name) ? [options.get(name), value].flat().map(String) : value);
  return Object.fromEntries(options);
}
