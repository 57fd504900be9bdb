import { PATCHES, PREBUILT_FUNCTIONS, type Patch } from '../../../releases/0.16/patches.ts';

const STD_ROOT = 'std/std.zig';

/** The files of Zig's library that `patchLibraryFile` changes. */
export const PATCHED_FILES = [
  ...new Set([STD_ROOT, ...PATCHES.map(({ file }) => file), ...Object.keys(PREBUILT_FUNCTIONS)]),
];

function applyPatch(lines: string[], { file, find, line, replace = find, append }: Patch): void {
  const matches = lines.flatMap((text, index) =>
    text.includes(find) && (line === undefined || line === index + 1) ? [index] : [],
  );
  if (matches.length === 0) throw new Error(`${file} does not contain \`${find}\`; is this Zig 0.16.0?`);
  for (const index of matches) {
    lines[index] = lines[index]!.replaceAll(find, () => replace) + (append ? ` ${append}` : '');
  }
}

/** Makes `name` or `Container.name` forward to its prebuilt twin. Returns the code that exports the twin. */
function forwardToPrebuilt(lines: string[], file: string, name: string): string {
  const [own, container] = name.split('.').reverse();
  const from = container ? lines.indexOf(`pub const ${container} = struct {`) : 0;
  const header = new RegExp(`^${container ? '    ' : ''}(pub )?(noinline )?fn ${own}\\(`);
  const first = lines.findIndex((line, index) => index >= from && header.test(line));
  if (from < 0 || first < 0) throw new Error(`${file} has no function \`${name}\`; is this Zig 0.16.0?`);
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

const whenBuilding = (statements: string[]): string =>
  `comptime { if (zigpen.prebuilt.building) { ${statements.join(' ')} } }`;

/** Our version of one file of Zig's library. */
export function patchLibraryFile(file: string, source: string): string {
  const lines = source.split('\n');
  const exports = (PREBUILT_FUNCTIONS[file] ?? []).map((name) => forwardToPrebuilt(lines, file, name));
  for (const patch of PATCHES) if (patch.file === file) applyPatch(lines, patch);

  if (file === STD_ROOT) {
    const providers = Object.keys(PREBUILT_FUNCTIONS).map(
      (path) => `_ = @import("${path.slice('std/'.length)}");`,
    );
    lines[0] = `comptime { _ = @import("zigpen/errors.zig").declared_first; } ${lines[0]}`;
    lines.push('pub const zigpen = @import("zigpen/zigpen.zig");', whenBuilding(providers));
  } else {
    lines.push('const zigpen = @import("std").zigpen;');
    if (exports.length > 0) lines.push(whenBuilding(exports));
  }
  return lines.join('\n');
}
