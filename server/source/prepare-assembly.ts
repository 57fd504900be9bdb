import { ROOT_FILE } from '../../common/schema/file-names.ts';
import { type Files } from '../../common/schema/program-files.ts';
import type { Declaration } from '../../common/syntax/declaration.ts';
import { scanDeclarations } from '../../common/syntax/scan-declarations.ts';
import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import { descriptorOf } from '../../releases/descriptors.ts';

/** Such a function has no one body of machine code, or no address. */
const HAS_NO_ADDRESS = /\b(?:inline|extern|comptime\w*|anytype|type)\b/;

/** The paths of a container's plain functions, and of those in the containers that it declares. */
function functionsOf({ members = [] }: Declaration, prefix = ''): string[] {
  return members.flatMap((member) => {
    const { name, kind, signature } = member;
    if (kind === 'type') return functionsOf(member, `${prefix}${name}.`);
    return kind === 'function' && name && !HAS_NO_ADDRESS.test(signature) ? `${prefix}${name}` : [];
  });
}

function outline(source: string): Declaration | undefined {
  try {
    return scanDeclarations(source);
  } catch (error) {
    // Source that nests deeply enough to overflow the stack is the compiler's to refuse.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/**
 * Adds to the end of each file, so that no line moves. Exporting a function's address keeps it in the output,
 * even where each call is inlined or there is none. With `everyFunction` off, only `main` is kept so.
 */
export function prepareForAssembly(files: Files, release: string, everyFunction: boolean): Files {
  const prepared = [...files].map(([file, bytes], index): [string, Uint8Array] => {
    const source = file.endsWith('.zig') ? utf8Decode(bytes) : '';
    const root = outline(source);
    if (!source || !root) return [file, bytes];
    const isRoot = file === ROOT_FILE;
    const kept = functionsOf(root).filter((path) => everyFunction || (isRoot && path === 'main'));
    const addresses = kept.map((path) => `@ptrCast(&${path})`).join(', ');
    // A declaration of the same name anywhere in the file would clash with ours, or be shadowed by it.
    const stubs = Object.entries(isRoot ? descriptorOf(release).assemblyStubs : {}).flatMap(([name, code]) =>
      new RegExp(`\\b(?:const|var|fn) ${name}\\b|[(,|] *${name}[:|]`).test(source) ? [] : code,
    );
    const added = [
      ...(kept.length ? [`export const zigpen_${index} = [_]*const anyopaque{ ${addresses} };`] : []),
      ...stubs,
    ];
    return [file, utf8Encode(`${source}\n${added.join('\n')}\n`)];
  });
  return new Map(prepared);
}
