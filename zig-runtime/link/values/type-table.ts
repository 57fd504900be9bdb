// Turns the types of the debug information into the shapes that the host reads.
import {
  fieldsOf,
  findContainer,
  packedType,
  pathOfType,
  tupleFields,
  type PackedContext,
} from './source/containers.ts';
import { unquoted } from './source/outline-function.ts';
import type { Chain, Sources } from './source/sources.ts';
import type { Field, Shape, ValueType } from '../../artifact/value-table.ts';
import { Tag, type DebugInfo, type Entry } from './debug-info.ts';
import { isNoise, libraryShape } from './library-types.ts';

const Encoding = { boolean: 2, float: 4, signed: 5 };
const MAX_NAME_LENGTH = 200;
/** Types that lie deeper than any value is read would only make the table larger. */
const MAX_NESTING = 200;

const OPAQUE: Shape = { kind: 'opaque' };
const VOID: Shape = { kind: 'void' };
const POINTER_PREFIX =
  /^\??(?:\*|\[\*?c?(?::[^\]]+)?\])(?: ?(?:const|volatile|allowzero|align ?\([^)]*\)) ?)*/;
const SENTINEL_ARRAY = /\[[^\][*:]+:[^\]]+\]\s*\w/;

/** The numbers of anonymous types depend on all that the compiler saw before them. */
function shownName(name: string): string {
  const shown = name
    .replace(/(__[a-z]+)_\d+/g, '$1')
    .replace(/^@typeInfo\(@typeInfo\(@TypeOf\(.*?\.error_set(?=!|$)/i, 'anyerror');
  return shown.length > MAX_NAME_LENGTH ? `${shown.slice(0, MAX_NAME_LENGTH)}…` : shown;
}

export interface TypeTableOptions {
  info: DebugInfo;
  sources: Sources;
  wordBytes: number;
  /** Older releases do not say whether a pointer is constant, optional or to many, nor that an array has a sentinel. */
  isLossy: boolean;
}

/** What the source says of a variable's or a field's type. */
interface Declared {
  annotation?: string | undefined;
  chain?: Chain | undefined;
}

export class TypeTable {
  readonly types: ValueType[] = [];
  readonly #options: TypeTableOptions;
  readonly #indexes = new Map<Entry | string | undefined, number>();
  #nesting = 0;
  #hasSentinelArrays: boolean | undefined;

  constructor(options: TypeTableOptions) {
    this.#options = options;
  }

  /** The index of the type that an entry has. */
  typeOf(owner: Entry | undefined, declared: Declared = {}): number {
    const entry = this.#options.info.entryAt(owner?.type);
    if (!this.#indexes.has(entry)) {
      const type: ValueType = { ...OPAQUE, name: shownName(this.#nameOf(entry)), size: this.#sizeOf(entry) };
      this.#indexes.set(entry, this.types.push(type) - 1);
      if (++this.#nesting < MAX_NESTING) Object.assign(type, this.#shapeOf(entry, declared));
      this.#nesting--;
    }
    const index = this.#indexes.get(entry)!;
    return this.#options.isLossy && declared.annotation
      ? this.#refine(index, entry, declared.annotation)
      : index;
  }

  fieldOf(member: Entry, declared?: Declared): Field {
    return [this.#options.info.nameOf(member), this.typeOf(member, declared), 8 * (member.offset ?? 0)];
  }

  /** A field that takes no room may be missing from the debug information. */
  fieldOrVoid(member: Entry | undefined): Field {
    return member ? this.fieldOf(member) : ['', this.#add({ ...VOID, name: 'void', size: 0 }), 0];
  }

  #add(type: ValueType): number {
    const key = JSON.stringify(type);
    if (!this.#indexes.has(key)) this.#indexes.set(key, this.types.push(type) - 1);
    return this.#indexes.get(key)!;
  }

  #inner(entry: Entry | undefined): Entry | undefined {
    return this.#options.info.entryAt(entry?.type);
  }

  #nameOf(entry: Entry | undefined): string {
    const name = entry ? this.#options.info.nameOf(entry) : 'anyopaque';
    if (name || entry?.tag !== Tag.array) return name || 'anyopaque';
    const [count, child] = [entry.children[0]?.count ?? 0, this.#nameOf(this.#inner(entry))];
    if (!entry.isVector) return `[${count}]${child}`;
    return child.startsWith('@Vector') ? child : `@Vector(${count}, ${child})`;
  }

  #sizeOf(entry: Entry | undefined, name = this.#nameOf(entry)): number {
    if (entry?.tag === Tag.pointer) return this.#options.wordBytes;
    if (entry?.tag === Tag.typedef) return this.#sizeOf(this.#inner(entry));
    if (entry?.tag !== Tag.array || entry.size !== undefined) return name === 'f80' ? 16 : (entry?.size ?? 0);
    // A vector has a size of its own only if it is padded.
    if (entry.isVector)
      return Math.ceil(((entry.children[0]?.count ?? 0) * this.#bitsInVector(this.#inner(entry))) / 8);
    const count = (entry.children[0]?.count ?? 0) + (/^\[\d+:/.test(name) ? 1 : 0);
    return count * this.#sizeOf(this.#inner(entry));
  }

  #bitsInVector(item: Entry | undefined): number {
    const name = this.#nameOf(item);
    return name === 'bool'
      ? 1
      : item?.encoding === Encoding.float
        ? Number(name.slice(1))
        : this.#integer(item).bits || 8 * this.#sizeOf(item);
  }

  #integer(entry: Entry | undefined): { bits: number; signed: boolean } {
    const width = /^(?:@Vector\(\d+, ?)?[iu](\d+)\)?$/.exec(this.#nameOf(entry))?.[1];
    const isWord = /[iu]size\)?$/.test(this.#nameOf(entry));
    const bits = width ? Number(width) : 8 * (isWord ? this.#options.wordBytes : (entry?.size ?? 0));
    return { bits, signed: entry?.encoding === Encoding.signed };
  }

  #shapeOf(entry: Entry | undefined, declared: Declared): Shape {
    const name = this.#nameOf(entry);
    if (!entry || isNoise(name, this.#options.sources)) return OPAQUE;
    switch (entry.tag) {
      case Tag.base:
        return this.#baseShape(entry, name, declared);
      case Tag.enumeration:
        return name === 'anyerror' ? { kind: 'error', bits: 8 * entry.size! } : this.#enumShape(entry);
      case Tag.typedef: {
        const shape = this.#shapeOf(this.#inner(entry), declared);
        return shape.kind === 'error' && name.startsWith('?') ? { ...shape, none: 'null' } : shape;
      }
      case Tag.pointer:
        return this.#pointerShape(entry, name, !this.#options.isLossy);
      case Tag.array:
        return this.#arrayShape(entry);
      case Tag.struct:
      case Tag.union:
        return this.#containerShape(entry, name, declared);
      default:
        return OPAQUE;
    }
  }

  #baseShape(entry: Entry, name: string, declared: Declared): Shape {
    if (name === 'void') return VOID;
    if (name === 'anyerror') return { kind: 'error', bits: 8 * entry.size! };
    if (name === '?void') return { kind: 'bool', words: ['null', '{}'] };
    if (entry.encoding === Encoding.boolean) return name === 'bool' ? { kind: 'bool' } : OPAQUE;
    if (entry.encoding === Encoding.float)
      return { kind: 'float', bits: name === 'f80' ? 80 : 8 * entry.size! };
    if (/^(?:@Vector\(|[iu](?:\d+|size)$|c_[a-z]+$)/.test(name))
      return { kind: 'int', ...this.#integer(entry) };
    return name.includes('.') && entry.size ? this.#packedShape(name, entry, declared) : OPAQUE;
  }

  /** `backing` is its integer, which older releases give only the size of. */
  #packedShape(name: string, backing: Entry | undefined, declared: Declared): Shape {
    const { sources, wordBytes, isLossy } = this.#options;
    const integer = this.#integer(backing);
    const context: PackedContext = {
      wordBits: 8 * wordBytes,
      add: ({ name, shape }) => this.#add({ ...shape, name, size: 0 }),
    };
    const chain = declared.chain?.at(-1)!.container ? declared.chain : findContainer(sources, name, []);
    const packed = chain && packedType(chain, context);
    const fits = packed && (isLossy ? packed.bits <= integer.bits : packed.bits === integer.bits);
    return fits && packed.shape.kind === 'struct'
      ? packed.shape
      : { kind: 'int', ...integer, cast: '@bitCast' };
  }

  #enumShape(entry: Entry): Shape {
    const { bits, signed } = this.#integer(this.#inner(entry));
    const tags: Record<string, string> = {};
    for (const each of entry.children) {
      if (each.constant === undefined) continue;
      const value = signed ? BigInt.asIntN(bits, each.constant) : BigInt.asUintN(bits, each.constant);
      tags[String(value)] = this.#options.info.nameOf(each);
    }
    return { kind: 'enum', bits, signed, tags };
  }

  #pointerShape(entry: Entry, name: string, isExact: boolean): Shape {
    const child = this.#inner(entry);
    const isToByte = this.#nameOf(child) === 'u8';
    if (/^\*(?:const )?fn\b/.test(name)) return OPAQUE;
    if (name.startsWith('[')) return { kind: 'pointer', isText: isToByte && /^\[\*(?:c|:0)\]/.test(name) };
    // What an older release calls `*u8` is more often a string.
    if (this.#sizeOf(child) === 0 && child?.tag !== Tag.array && child?.tag !== Tag.struct)
      return { kind: 'pointer' };
    return isToByte && !isExact ? { kind: 'pointer' } : { kind: 'pointer', child: this.typeOf(entry) };
  }

  /** Whether the size of an array's or a slice's items is not known. */
  #mayHideSentinel(item: Entry | undefined): boolean {
    if (!this.#options.isLossy || item?.tag !== Tag.array || item.isVector) return false;
    return (this.#hasSentinelArrays ??= this.#options.sources.usersCodeMatches(SENTINEL_ARRAY));
  }

  #arrayShape(entry: Entry): Shape {
    const item = this.#inner(entry);
    if (this.#mayHideSentinel(item)) return OPAQUE;
    const count = entry.children[0]?.count ?? 0;
    if (!entry.isVector)
      return { kind: 'array', child: this.typeOf(entry), count, stride: 8 * this.#sizeOf(item) };
    // A vector's items are packed.
    const type = this.types[this.typeOf(entry)]!;
    const stride = this.#bitsInVector(item);
    const child = this.#add({ ...type, name: type.name.replace(/^@Vector\(\d+, ?(.*)\)$/, '$1'), size: 0 });
    return type.kind === 'pointer' ? OPAQUE : { kind: 'array', child, count, stride };
  }

  #containerShape(entry: Entry, name: string, declared: Declared): Shape {
    const { info, sources } = this.#options;
    const members = new Map(
      entry.children.filter(({ tag }) => tag === Tag.member).map((each) => [info.nameOf(each), each]),
    );
    const payload = members.get('payload') ?? members.get('data') ?? members.get('value');
    const tag = members.get('tag');
    if (name.startsWith('[') && members.has('ptr')) {
      const pointer = this.#inner(members.get('ptr'));
      return this.#mayHideSentinel(this.#inner(pointer))
        ? OPAQUE
        : { kind: 'slice', child: this.typeOf(pointer) };
    }
    if (name.startsWith('?') && members.has('some'))
      return { kind: 'optional', payload: this.fieldOrVoid(payload), flag: 8 * members.get('some')!.offset! };
    const error = members.get('error') ?? tag;
    if (error && pathOfType(name).join().includes('!'))
      return { kind: 'errorUnion', error: this.fieldOf(error), payload: this.fieldOrVoid(payload) };
    if (tag && this.#nameOf(this.#inner(payload)).endsWith(':Payload'))
      return {
        kind: 'union',
        tag: this.fieldOf(tag),
        fields: this.#declaredFields(this.#inner(payload)!, name, payload!.offset),
      };
    // Older releases describe a union with no payloads as a struct that holds only the type of its tag.
    if (members.size === 0 && entry.size)
      return entry.children[0]?.tag === Tag.enumeration ? this.#enumShape(entry.children[0]) : OPAQUE;
    if (members.size === 1 && (tag ?? members.get('bits'))) {
      const [only] = [...members];
      const isPlain = findContainer(sources, name, [only![0]]);
      if (
        tag &&
        !isPlain &&
        !/^struct\b|__struct_\d+$/.test(name) &&
        this.#inner(tag)?.tag === Tag.enumeration
      )
        return { kind: 'wrapper', inner: this.fieldOf(tag) };
      if (!tag && !this.#options.isLossy && (!isPlain || /^[^{]*\bpacked\b/.test(isPlain.at(-1)!.signature)))
        return this.#packedShape(name, this.#inner(only![1]), declared);
    }
    if (members.size > 0 && [...members.keys()].every((key) => /^\d+$/.test(key))) {
      const fields = [...members.values()].map((member) => this.fieldOf(member));
      tupleFields(name).forEach(({ type, value = '…' }, index) => {
        const text = shownName(value).replace(/\p{Cc}/gu, '…');
        if (!members.has(String(index)))
          fields.push([String(index), this.#add({ kind: 'constant', text, name: type, size: 0 }), 0]);
      });
      return { kind: 'struct', isTuple: true, fields: fields.sort(([a], [b]) => Number(a) - Number(b)) };
    }
    const special =
      sources.usersFilesOf(pathOfType(name)).length === 0 && libraryShape(name, members, info, this);
    return special || { kind: 'struct', fields: this.#declaredFields(entry, name) };
  }

  #declaredFields(entry: Entry, name: string, offset = 0): Field[] {
    const { info, sources, isLossy } = this.#options;
    const members = entry.children.filter(({ tag }) => tag === Tag.member);
    // Only fields of different alignments are moved, and the library's files are long.
    const isInOrder = members.every(({ alignment }) => alignment === members[0]!.alignment);
    const needsSource = !isInOrder || isLossy || sources.usersFilesOf(pathOfType(name)).length > 0;
    const chain = needsSource ? findContainer(sources, name, members.map(info.nameOf)) : undefined;
    const declarations = chain ? fieldsOf(chain) : [];
    const order = new Map(declarations.map((field, index) => [unquoted(field.name), index]));
    const indexOf = (member: Entry): number => order.get(info.nameOf(member)) ?? 0;
    return members
      .toSorted((a, b) => indexOf(a) - indexOf(b))
      .map((member): Field => {
        const field = declarations[indexOf(member)];
        const [key, type, at] = this.fieldOf(
          member,
          field && { annotation: field.type, chain: [...chain!, field] },
        );
        return [key, type, at + 8 * offset];
      });
  }

  /** Gives back to a type what an older release left out, where the source states it. */
  #refine(index: number, entry: Entry | undefined, annotation: string): number {
    const type = this.types[index]!;
    if (type.kind === 'error') {
      const none = annotation.endsWith('!void') ? '{}' : 'null';
      return /^\?[^!]*$|^[^?]*!void$/.test(annotation)
        ? this.#add({ ...type, name: annotation, none })
        : index;
    }
    const prefix = POINTER_PREFIX.exec(annotation)?.[0];
    const isSlice = type.kind === 'slice';
    if (!prefix || !(isSlice || entry?.tag === Tag.pointer)) return index;
    const target = annotation.slice(prefix.length);
    if (/^fn\b/.test(target)) return this.#add({ ...OPAQUE, name: shownName(annotation), size: type.size });
    const pointer = isSlice ? this.#inner(entry!.children[0]) : entry;
    const child = this.typeOf(pointer, { annotation: target });
    const name = shownName(prefix + this.types[child]!.name);
    const shape = isSlice ? type : this.#pointerShape(entry!, name.replace(/^\?/, ''), true);
    return this.#add({ ...shape, ...('child' in shape && { child }), name, size: type.size });
  }
}
