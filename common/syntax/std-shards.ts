import type { Declaration } from './declaration.ts';
import { scanDeclarations } from './scan-declarations.ts';

const MAX_DOC_LENGTH = 900;
const MAX_SIGNATURE_LENGTH = 600;
/** Longer code is a table or a comptime block, from which the editor could work out no type. */
const MAX_CODE_LENGTH = 160;

/** std/fmt.zig and all of std/fmt/ are fetched together. */
export const shardOf = (file: string): string => (file.split(/[/.]/)[1] ?? '').toLowerCase();

const clip = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

const useful = (code: string | undefined): string | undefined =>
  code && code.length <= MAX_CODE_LENGTH && !/^[-\d]/.test(code) ? code : undefined;

/** A private name stays only if public ones may be reached through it, as with `const mem = std.mem`. */
const isUseful = ({ name, private: hidden, members, value }: Declaration): boolean =>
  name !== '' && (!hidden || Boolean(members ?? useful(value)));

/** What the index keeps of one file of the library. */
export function indexStdFile(source: string): Declaration {
  // Declarations are visited in source order, so the line count never has to restart.
  let line = 1;
  let lineStart = 0;
  function placeOf(offset: number): Declaration['place'] {
    for (let end; (end = source.indexOf('\n', lineStart)) >= 0 && end < offset; line++) lineStart = end + 1;
    return [line, offset - lineStart + 1];
  }
  const prune = ({ name, kind, container, nameAt = 0, ...rest }: Declaration): Declaration => ({
    name,
    kind,
    signature: rest.private && kind !== 'function' ? '' : clip(rest.signature, MAX_SIGNATURE_LENGTH),
    doc: rest.doc && clip(rest.doc, MAX_DOC_LENGTH),
    private: rest.private || undefined,
    type: useful(rest.type),
    value: useful(rest.value),
    place: placeOf(nameAt),
    container,
    members: rest.members?.filter(isUseful).map(prune),
  });
  return prune(scanDeclarations(source));
}
