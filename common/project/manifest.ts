import { parseZon, ZonError, type Range, type Zon } from './zon.ts';

export interface Literal extends Range {
  text: string;
}

/** Its range is that of its struct. It has either a `url` or a `path`. */
export interface Dependency extends Range {
  name: string;
  url?: Literal;
  hash?: Literal;
  path?: Literal;
  lazy: boolean;
}

/** A build.zig.zon. Its range is that of its struct. */
export interface Manifest extends Range {
  name: string | undefined;
  version: string | undefined;
  fingerprint: bigint | undefined;
  /** What belongs to the package. Undefined for everything. */
  paths: string[] | undefined;
  dependencies: Dependency[];
  /** Where `.dependencies` has its struct, if it is there. */
  dependenciesRange: Range | undefined;
}

function structOf(value: Zon): Zon & { kind: 'struct' } {
  if (value.kind !== 'struct') throw new ZonError('expected a struct', value.start);
  return value;
}

function stringOf(value: Zon): Literal {
  if (value.kind !== 'string') throw new ZonError('expected string literal', value.start);
  return value;
}

function readDependency(name: string, value: Zon): Dependency {
  const { fields, start, end } = structOf(value);
  const [url, hash, path] = ['url', 'hash', 'path'].map((key) =>
    fields.has(key) ? stringOf(fields.get(key)!) : undefined,
  );
  if (url && path)
    throw new ZonError("dependency should specify only one of 'url' and 'path' fields.", path.start);
  if (!url && !path) throw new ZonError("dependency requires location field, one of 'url' or 'path'.", start);
  const lazy = fields.get('lazy');
  return { name, url, hash, path, lazy: lazy?.kind === 'word' && lazy.text === 'true', start, end };
}

/** Takes the forms of every release. Throws a `ZonError`. */
export function parseManifest(source: string): Manifest {
  const { fields, start, end } = structOf(parseZon(source));
  const textOf = (key: string): string | undefined => {
    const value = fields.get(key);
    return value && 'text' in value ? value.text : undefined;
  };
  const fingerprint = textOf('fingerprint')?.replaceAll('_', '') ?? '';
  const [dependencies, paths] = ['dependencies', 'paths'].map((key) =>
    fields.has(key) ? structOf(fields.get(key)!) : undefined,
  );
  return {
    name: textOf('name'),
    version: textOf('version'),
    fingerprint: /^(?:0x[\da-f]+|\d+)$/i.test(fingerprint) ? BigInt(fingerprint) : undefined,
    paths: paths?.items.map((item) => stringOf(item).text),
    dependencies: [...(dependencies?.fields ?? [])].map(([name, value]) => readDependency(name, value)),
    dependenciesRange: dependencies,
    start,
    end,
  };
}
