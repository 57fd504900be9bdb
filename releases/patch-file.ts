import type { Descriptor } from './descriptor.ts';
import type { Patch } from './patch.ts';
import { SCRIPT_FUNCTIONS } from './shared/script-functions.ts';

const STD_ROOT = 'std/std.zig';

/** The files of Zig's library that `patchLibraryFile` changes. */
export const patchedFiles = ({ patches, prebuilt }: Descriptor): string[] => [
  ...new Set([
    STD_ROOT,
    ...patches.map(({ file }) => file),
    ...Object.keys({ ...prebuilt?.functions, ...SCRIPT_FUNCTIONS }),
  ]),
];

/** Text that a file of the library was expected to have. */
export interface Mismatch {
  file: string;
  find: string;
  within?: string | undefined;
}

type OnMismatch = (mismatch: Mismatch) => void;

const refuse: OnMismatch = ({ file, find }) => {
  throw new Error(`${file} does not contain \`${find}\`, so it is not of the expected release.`);
};

/** The first and last line of the block that starts where `heading` first stands. `zig fmt` aligns its brace. */
function blockOf(lines: string[], heading: string): [number, number] {
  const first = lines.findIndex((text) => text.includes(heading));
  if (first < 0) return [0, -1];
  const brace = `${/^ */.exec(lines[first]!)![0]}}`;
  return [first, lines.findIndex((text, index) => index > first && text.startsWith(brace))];
}

function applyPatch(lines: string[], patch: Patch, onMismatch = refuse): void {
  const { find, within, replace = find, append, before } = patch;
  const [first, last] = within ? blockOf(lines, within) : [0, lines.length - 1];
  const matches: number[] = [];
  for (let index = first; index <= last; index++) if (lines[index]!.includes(find)) matches.push(index);
  if (matches.length === 0) onMismatch(patch);
  for (const index of matches) {
    lines[index] = lines[index]!.replaceAll(find, () => replace) + (append ? ` ${append}` : '');
    if (before) lines[index - 1] += ` ${before}`;
  }
}

interface Header {
  /** The line with the opening brace. */
  last: number;
  signature: string;
}

/** Finds the function `name` or `Container.name`. */
function headerOf(lines: string[], name: string): Header | undefined {
  const [own, container] = name.split('.').reverse();
  const from = container ? lines.indexOf(`pub const ${container} = struct {`) : 0;
  const start = new RegExp(`^${container ? '    ' : ''}(pub )?(noinline )?fn ${own}\\(`);
  const first = lines.findIndex((line, index) => index >= from && start.test(line));
  if (from < 0 || first < 0) return undefined;
  let last = first;
  while (!lines[last]!.endsWith(' {')) last++;
  const code = lines.slice(first, last + 1).filter((line) => !line.trim().startsWith('//'));
  return { last, signature: code.join('') };
}

/** The flags of zigpen/prebuilt.zig that say whether a compilation uses an object, and whether it is that object. */
const OBJECTS = {
  programs: { uses: 'active', is: 'building' },
  scripts: { uses: 'is_script', is: 'building_scripts' },
};

/** Makes a function forward to its prebuilt twin. Returns the code that exports the twin. */
function forwardToPrebuilt(
  lines: string[],
  file: string,
  name: string,
  { last, signature }: Header,
  object: keyof typeof OBJECTS,
): string {
  const parameters = [...signature.matchAll(/[(,]\s*(\w+): /g)].map((match) => match[1]);

  const { uses, is } = OBJECTS[object];
  const symbol = JSON.stringify(`${file}:${name}`);
  const twin = `zigpen.prebuilt.function(@TypeOf(@This().${name.split('.').at(-1)}), ${symbol})`;
  const forward = ` if (!@inComptime() and zigpen.prebuilt.${uses}) return ${twin}(${parameters.join(', ')});`;
  // A branch hint must stay the first statement.
  lines[lines[last + 1]!.includes('@branchHint') ? last + 1 : last] += forward;
  return `if (zigpen.prebuilt.${is}) zigpen.prebuilt.provideValue(&@This().${name}, ${symbol});`;
}

const suitsScripts = ({ signature }: Header): boolean => !/\b(?:anytype|comptime|struct)\b|!/.test(signature);

/** Our version of one file of Zig's library. */
export function patchLibraryFile(
  { patches, prebuilt }: Descriptor,
  file: string,
  source: string,
  onMismatch = refuse,
): string {
  const lines = source.split('\n');
  const exports: string[] = [];
  for (const name of prebuilt?.functions[file] ?? []) {
    const header = headerOf(lines, name);
    if (header) exports.push(forwardToPrebuilt(lines, file, name, header, 'programs'));
    else onMismatch({ file, find: `fn ${name.split('.').at(-1)}(` });
  }
  for (const name of SCRIPT_FUNCTIONS[file] ?? []) {
    const header = headerOf(lines, name);
    if (header && suitsScripts(header)) exports.push(forwardToPrebuilt(lines, file, name, header, 'scripts'));
  }
  for (const patch of patches) if (patch.file === file) applyPatch(lines, patch, onMismatch);

  lines.push(
    file === STD_ROOT
      ? 'pub const zigpen = @import("zigpen/zigpen.zig");'
      : 'const zigpen = @import("std").zigpen;',
  );
  if (file === STD_ROOT) {
    lines[0] = `comptime { _ = @import("zigpen/errors.zig").declared_first; } ${lines[0]}`;
    const reach = (functions: object, object: keyof typeof OBJECTS): string[] =>
      Object.keys(functions).map(
        (path) => `if (zigpen.prebuilt.${OBJECTS[object].is}) _ = @import("${path.slice('std/'.length)}");`,
      );
    exports.push(...reach(prebuilt?.functions ?? {}, 'programs'), ...reach(SCRIPT_FUNCTIONS, 'scripts'));
  }
  if (exports.length > 0) lines.push(`comptime { ${exports.join(' ')} }`);
  return lines.join('\n');
}

/** For a file that needs nothing of ours. */
export function patchText(source: string, patch: Patch, onMismatch = refuse): string {
  const lines = source.split('\n');
  applyPatch(lines, patch, onMismatch);
  return lines.join('\n');
}
