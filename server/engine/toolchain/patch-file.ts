import type { Descriptor } from '../../../releases/descriptor.ts';
import type { Patch } from '../../../releases/patch.ts';

const STD_ROOT = 'std/std.zig';

/** The files of Zig's library that `patchLibraryFile` changes. */
export const patchedFiles = ({ patches, prebuilt }: Descriptor): string[] => [
  ...new Set([STD_ROOT, ...patches.map(({ file }) => file), ...Object.keys(prebuilt.functions)]),
];

/** The first and last line of the block that starts where `heading` first stands. `zig fmt` aligns its brace. */
function blockOf(lines: string[], heading: string): [number, number] {
  const first = lines.findIndex((text) => text.includes(heading));
  if (first < 0) return [0, -1];
  const brace = `${/^ */.exec(lines[first]!)![0]}}`;
  return [first, lines.findIndex((text, index) => index > first && text.startsWith(brace))];
}

function applyPatch(lines: string[], { file, find, within, replace = find, append, before }: Patch): void {
  const [first, last] = within ? blockOf(lines, within) : [0, lines.length - 1];
  const matches: number[] = [];
  for (let index = first; index <= last; index++) if (lines[index]!.includes(find)) matches.push(index);
  if (matches.length === 0)
    throw new Error(`${file} does not contain \`${find}\`, so it is not of the expected release.`);
  for (const index of matches) {
    lines[index] = lines[index]!.replaceAll(find, () => replace) + (append ? ` ${append}` : '');
    if (before) lines[index - 1] += ` ${before}`;
  }
}

/** Makes `name` or `Container.name` forward to its prebuilt twin. Returns the code that exports the twin. */
function forwardToPrebuilt(lines: string[], file: string, name: string): string {
  const [own, container] = name.split('.').reverse();
  const from = container ? lines.indexOf(`pub const ${container} = struct {`) : 0;
  const header = new RegExp(`^${container ? '    ' : ''}(pub )?(noinline )?fn ${own}\\(`);
  const first = lines.findIndex((line, index) => index >= from && header.test(line));
  if (from < 0 || first < 0)
    throw new Error(`${file} has no function \`${name}\`, so it is not of the expected release.`);
  let last = first;
  while (!lines[last]!.endsWith(' {')) last++;
  const signature = lines.slice(first, last + 1).filter((line) => !line.trim().startsWith('//'));
  const parameters = [...signature.join('').matchAll(/[(,]\s*(\w+): /g)].map((match) => match[1]);

  const symbol = JSON.stringify(`${file}:${name}`);
  const call = `zigpen.prebuilt.function(@TypeOf(@This().${own}), ${symbol})(${parameters.join(', ')})`;
  const forward = ` if (!@inComptime() and zigpen.prebuilt.active) return ${call};`;
  // A branch hint must stay the first statement.
  lines[lines[last + 1]!.includes('@branchHint') ? last + 1 : last] += forward;
  return `zigpen.prebuilt.provideValue(&${name}, ${symbol});`;
}

/** Our version of one file of Zig's library. */
export function patchLibraryFile({ patches, prebuilt }: Descriptor, file: string, source: string): string {
  const lines = source.split('\n');
  const exports = (prebuilt.functions[file] ?? []).map((name) => forwardToPrebuilt(lines, file, name));
  for (const patch of patches) if (patch.file === file) applyPatch(lines, patch);

  lines.push(
    file === STD_ROOT
      ? 'pub const zigpen = @import("zigpen/zigpen.zig");'
      : 'const zigpen = @import("std").zigpen;',
  );
  if (file === STD_ROOT) {
    lines[0] = `comptime { _ = @import("zigpen/errors.zig").declared_first; } ${lines[0]}`;
    for (const path of Object.keys(prebuilt.functions))
      exports.push(`_ = @import("${path.slice('std/'.length)}");`);
  }
  if (exports.length > 0) lines.push(`comptime { if (zigpen.prebuilt.building) { ${exports.join(' ')} } }`);
  return lines.join('\n');
}

/** For a file that needs nothing of ours. */
export function patchText(source: string, patch: Patch): string {
  const lines = source.split('\n');
  applyPatch(lines, patch);
  return lines.join('\n');
}
