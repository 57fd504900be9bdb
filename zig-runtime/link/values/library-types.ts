// The types of std that are not shown field by field.
import { pathOfType } from './source/containers.ts';
import type { Sources } from './source/sources.ts';
import type { Field, Shape } from '../../artifact/value-table.ts';
import type { DebugInfo, Entry } from './debug-info.ts';

const NOISE = new RegExp(
  `^(?:${[
    'mem.Allocator$',
    'Io$',
    'Io.(?:Threaded|Terminal|tty)\\b',
    '(?:[iI]o|fs)\\b.*(?:Reader|Writer)$',
    'process.(?:Init|Environ|Args|Preopens)\\b',
    '(?:heap|debug|Random|Progress|Target|testing.FailingAllocator)\\b',
    '\\w+.(?:StackTrace|TestFn)$',
  ].join('|')})`,
);

/** Its fields would say nothing of why a program failed. */
export function isNoise(name: string, sources: Sources): boolean {
  if (name.includes('!')) return false;
  const path = pathOfType(name);
  return NOISE.test(path.join('.')) && sources.usersFilesOf(path).length === 0;
}

type Members = Map<string, Entry>;

interface Types {
  types: { size: number }[];
  fieldOf(member: Entry): Field;
  fieldOrVoid(member: Entry | undefined): Field;
}

const membersOf = (entry: Entry | undefined, info: DebugInfo): Members =>
  new Map(entry?.children.map((each) => [info.nameOf(each), each]));

const bitOffset = (member: Entry | undefined): number => 8 * (member?.offset ?? 0);

function hashMapShape(name: string, members: Members, info: DebugInfo, types: Types): Shape | undefined {
  const header = info.structNamed(`${name}.Header`);
  const parts = membersOf(header, info);
  if (!header || !parts.has('keys') || !parts.has('values')) return undefined;
  const offsetOf = (part: string): number => bitOffset(parts.get(part)) - 8 * header.size!;
  function column(part: string): Field {
    const pointer = info.entryAt(parts.get(part)!.type)!;
    const isVoid = !info.entryAt(pointer.type)?.size && /^(?:void|anyopaque)$/.test(nameOfTarget(pointer));
    return [part, types.fieldOrVoid(isVoid ? undefined : pointer)[1], offsetOf(part)];
  }
  const nameOfTarget = ({ type }: Entry): string =>
    info.entryAt(type) ? info.nameOf(info.entryAt(type)!) : 'void';
  return {
    kind: 'hashMap',
    metadata: bitOffset(members.get('metadata')),
    count: bitOffset(members.get('size')),
    keys: column('keys'),
    values: column('values'),
    capacity: offsetOf('capacity'),
  };
}

/** Its entries are a `MultiArrayList`, which has an array for each field, the most aligned first. */
function arrayMapShape(name: string, entries: Entry, info: DebugInfo, types: Types): Shape | undefined {
  const list = membersOf(info.entryAt(entries.type), info);
  const data = membersOf(info.structNamed(`${name}.Data`), info);
  if (!data.has('key') || !list.has('bytes')) return undefined;
  const columns = new Map<string, Field>();
  let offset = 0;
  const alignmentOf = (part: string): number => data.get(part)?.alignment ?? 0;
  for (const part of ['hash', 'key', 'value'].sort((a, b) => alignmentOf(b) - alignmentOf(a))) {
    const [, type] = types.fieldOrVoid(data.get(part));
    columns.set(part, [part, type, offset]);
    offset += 8 * types.types[type]!.size;
  }
  const offsetOf = (part: string): number => bitOffset(entries) + bitOffset(list.get(part));
  return {
    kind: 'arrayMap',
    bytes: offsetOf('bytes'),
    count: offsetOf('len'),
    capacity: offsetOf('capacity'),
    keys: columns.get('key')!,
    values: columns.get('value')!,
  };
}

/** Undefined for a struct that is no list or map. */
export function libraryShape(
  name: string,
  members: Members,
  info: DebugInfo,
  types: Types,
): Shape | undefined {
  const [file, ...rest] = pathOfType(name);
  if (rest.length !== 1 || !['array_list', 'hash_map', 'array_hash_map'].includes(file!)) return undefined;
  const inner = members.get(file === 'array_list' ? 'items' : 'unmanaged');
  if (inner) return { kind: 'wrapper', inner: types.fieldOf(inner) };
  // The types of a map's entries are missing if no code puts any in it.
  if (members.has('metadata'))
    return (
      hashMapShape(name, members, info, types) ?? { kind: 'opaque', count: bitOffset(members.get('size')) }
    );
  const entries = members.get('entries');
  if (!entries) return undefined;
  const count = bitOffset(entries) + bitOffset(membersOf(info.entryAt(entries.type), info).get('len'));
  return arrayMapShape(name, entries, info, types) ?? { kind: 'opaque', count };
}
