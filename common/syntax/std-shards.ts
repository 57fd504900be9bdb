import { scanDeclarations, type Declaration } from './scan-declarations.ts';

const MAX_DOC_LENGTH = 900;
const MAX_SIGNATURE_LENGTH = 400;

/** std/fmt.zig and all of std/fmt/ are fetched together. */
export const shardOf = (file: string): string => (file.split(/[/.]/)[1] ?? '').toLowerCase();

const clip = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;

/** A private name stays only if public ones may be reached through it, as with `const mem = std.mem`. */
const isUseful = ({ name, kind, private: hidden, members, refers }: Declaration): boolean =>
  name !== '' && (!hidden || Boolean(members) || (kind !== 'function' && Boolean(refers)));

function prune({ name, kind, signature, doc, private: hidden, members, refers }: Declaration): Declaration {
  return {
    name,
    kind,
    signature: hidden ? '' : clip(signature, MAX_SIGNATURE_LENGTH),
    doc: doc && clip(doc, MAX_DOC_LENGTH),
    private: hidden || undefined,
    members: members?.filter(isUseful).map(prune),
    refers,
  };
}

/** What the index keeps of one file of the library. */
export const indexStdFile = (source: string): Declaration => prune(scanDeclarations(source));
