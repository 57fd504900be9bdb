// Writes and edits build.zig.zon.
import { parseManifest } from '../../../common/project/manifest.ts';
import { parseZon, zigString, ZonError, type Range } from '../../../common/project/zon.ts';
import type { PackageReply } from '../../../common/schema/project.ts';
import { KEYWORDS, PRIMITIVE_TYPES, PRIMITIVE_VALUES } from '../../../common/syntax/tokenize.ts';
import { utf8Encode } from '../../../common/text/bytes.ts';
import type { BuildDialect } from '../../../releases/build-dialects.ts';

const MAX_NAME_LENGTH = 32;
const RESERVED = new Set([...KEYWORDS, ...PRIMITIVE_TYPES, ...PRIMITIVE_VALUES, 'std', 'builtin', 'root']);

/** The nearest name that Zig takes for a package, and as a bare identifier. */
export function identifierOf(text: string): string {
  const name = text.replace(/\W+/g, '_').replace(/^_+|_+$/g, '') || 'project';
  return (RESERVED.has(name) || /^\d/.test(name) ? `zig_${name}` : name).slice(0, MAX_NAME_LENGTH);
}

function crc32(text: string): number {
  let crc = ~0;
  for (const byte of utf8Encode(text)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** The name's checksum, then a random id. Zig reserves the ids 0 and 0xffffffff. */
function newFingerprint(name: string): string {
  const id = 1 + (crypto.getRandomValues(new Uint32Array(1))[0]! % 0xfffffffe);
  return `0x${crc32(name).toString(16)}${id.toString(16).padStart(8, '0')}`;
}

export function newManifest(name: string, { hasFingerprint }: BuildDialect): string {
  const identity = hasFingerprint
    ? `.name = .${name},\n    .fingerprint = ${newFingerprint(name)},`
    : `.name = "${name}",`;
  return `.{\n    ${identity}\n    .version = "0.0.0",\n    .dependencies = .{},\n    .paths = .{""},\n}\n`;
}

const splice = (source: string, { start, end }: Range, text: string): string =>
  source.slice(0, start) + text + source.slice(end);

/** At the start of a struct, where no comma or comment of an earlier field is in the way. */
function withField(source: string, struct: Range, field: string, indent: string): string {
  const start = source.indexOf('{', struct.start) + 1;
  const lineEnd = /^[ \t]*\r?\n/.test(source.slice(start)) ? '' : `\n${indent.slice(4)}`;
  return splice(source, { start, end: start }, `\n${field.replace(/^/gm, indent)},${lineEnd}`);
}

/** Adds a dependency, or replaces the one of that name. Throws a `ZonError`. */
export function withDependency(
  source: string,
  name: string,
  { url, hash }: Pick<PackageReply, 'url' | 'hash'>,
): string {
  const manifest = parseManifest(source);
  const { dependencies, dependenciesRange } = manifest;
  if (!dependenciesRange)
    return withDependency(withField(source, manifest, '.dependencies = .{}', '    '), name, { url, hash });
  const old = dependencies.find((dependency) => dependency.name === name);
  const lazy = old?.lazy ? '    .lazy = true,\n' : '';
  const value = `.{\n    .url = ${zigString(url)},\n    .hash = ${zigString(hash)},\n${lazy}}`;
  return old
    ? splice(source, old, value.replaceAll('\n', '\n        '))
    : withField(source, dependenciesRange, `.${name} = ${value}`, '        ');
}

/** The server takes a manifest in any release's form. Native Zig takes only its own, with all fields. */
export function inDialect(source: string, { hasFingerprint }: BuildDialect): string {
  const set = (field: string, value: string): void => {
    const root = parseZon(source);
    const old = root.kind === 'struct' && root.fields.get(field);
    source = old ? splice(source, old, value) : withField(source, root, `.${field} = ${value}`, '    ');
  };
  try {
    const { name: given = '', version, fingerprint, paths } = parseManifest(source);
    const name = hasFingerprint && !/^[A-Za-z_]\w{0,31}$/.test(given) ? identifierOf(given) : given;
    if (!paths) set('paths', '.{""}');
    if (!version) set('version', '"0.0.0"');
    if (hasFingerprint && (fingerprint ?? -1n) >> 32n !== BigInt(crc32(name)))
      set('fingerprint', newFingerprint(name));
    set('name', hasFingerprint ? `.${name}` : zigString(name));
  } catch (error) {
    // One that does not parse is kept as it is, for Zig to report.
    if (!(error instanceof ZonError)) throw error;
  }
  return source;
}
