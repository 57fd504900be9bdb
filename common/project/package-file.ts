import type { Project } from '../schema/project.ts';

/** Where a file that a frame names ("clap/clap.zig") is, if it belongs to a fetched package. */
export function packageFileOf(
  file: string,
  packages: Project['packages'] = [],
): { hash: string; path: string } | undefined {
  const owner = packages.find(({ name }) => file.startsWith(`${name}/`));
  return owner && { hash: owner.hash, path: file.slice(owner.name.length + 1) };
}
