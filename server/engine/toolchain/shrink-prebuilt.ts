// The prebuilt object for Debug must have Debug's layouts and error tracing, but need not have its
// size and slowness. So Zig emits it as LLVM IR, which is edited here and then optimized.
import type { Prebuilt } from '../../../releases/descriptor.ts';
import { PREBUILT_LIBRARY_DIR } from '../../../zig-runtime/link/places.ts';

/** Throws if the object knows an error that our own Zig sources do not list. */
export function checkErrorList(ir: string, sources: string): void {
  const table = /constant \[\d+ x \{ ptr, i\d+ \}\] \[\{ ptr, i\d+ \} undef.*/.exec(ir)?.[0];
  if (!table) throw new Error("The prebuilt object's IR has no table of error names.");
  const strings = new Map([...ir.matchAll(/^(@\d+) = .* c"(\w+)\\00"/gm)].map(([, id, text]) => [id, text]));
  const known = [...table.matchAll(/ptr (@\d+)/g)].map(([, id]) => strings.get(id));
  const missing = known.filter((name) => !new RegExp(`error\\.${name}[,}]`).test(sources));
  if (missing.length > 0)
    throw new Error(`more_errors in zigpen/contents.zig must also list ${missing.join(', ')}.`);
}

type Edits = Prebuilt['irEdits'];

/** As LLVM writes a string: a backslash doubled, and a quote or a byte that is not printable ASCII in hex. */
const asIr = (text: string): string =>
  text.replace(/[^ !#-~]|\\/gu, (character) =>
    character === '\\' ? '\\\\' : encodeURIComponent(character).replaceAll('%', '\\'),
  );

/** The edit by which the post-link step tells the prebuilt object's code from a program's. */
export const markedAsPrebuilt = (libDir: string): Edits[number] => [
  `directory: "${asIr(libDir)}`,
  `directory: "${PREBUILT_LIBRARY_DIR}`,
];

export function editIr(ir: string, edits: Edits): string {
  return edits.reduce((text, [pattern, replacement]) => {
    const edited = text.replaceAll(pattern, replacement);
    if (edited === text) throw new Error(`The prebuilt object's IR has no ${pattern}.`);
    return edited;
  }, ir);
}
