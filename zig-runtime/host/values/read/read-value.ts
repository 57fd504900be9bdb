// Reads one level of a value. Pointers and wrappers are followed, and what lies inside a group is left for later.
import { utf8Decode } from '../../../../common/text/bytes.ts';
import type { Field, ValueTable, ValueType } from '../../../artifact/value-table.ts';
import { formatFloat } from './format-float.ts';
import { formatName } from './format-text.ts';
import { UNDEFINED_BYTE, Unreadable, type Memory } from './memory.ts';

const MAX_INDIRECTIONS = 16;
const MAX_TEXT_BYTES = 64 * 1024;
const MAX_INTEGER_BITS = 4096;
/** Of a hash map's slots, so that a huge and nearly empty one costs little. */
const MAX_SCANNED_SLOTS = 100_000;
const USED_SLOT = 0x80;
/** A smaller number is as likely to hold the pattern of `undefined` by chance. */
const SURELY_UNDEFINED_BYTES = 4;

/** A value in memory. `at` counts bits. */
export interface Cell {
  type: number;
  at: number;
  /** A number of this many bytes or more reads as `undefined` if it holds the 0xAA pattern. */
  undefinedFrom?: number;
}

export interface Item {
  /** A field's name, a map's key, or nothing for an item of a list. */
  label?: string | Cell;
  /** Missing for a tuple's field that takes no room. */
  cell?: Cell;
}

export interface Group {
  /** Tells a value that contains itself. */
  identity: string;
  count: number;
  items(): Iterable<Item>;
}

export interface Text {
  bytes: Uint8Array;
  /** It is the start of a buffer whose rest is undefined. */
  isPartial?: boolean;
}

export type Reading = string | Group | Text;

type Of<Kind> = ValueType & { kind: Kind };
type Types = Pick<ValueTable, 'types' | 'errorNames'>;

export class ValueReader {
  readonly #table: Types;
  readonly #memory: Memory;

  constructor(table: Types, memory: Memory) {
    this.#table = table;
    this.#memory = memory;
  }

  typeOf({ type }: Pick<Cell, 'type'>): ValueType {
    return this.#table.types[type] ?? { kind: 'opaque', name: '?', size: 0 };
  }

  /** Undefined where memory does not tell which of two values it is. */
  read(start: Cell): Reading | undefined {
    let cell = start;
    for (let count = 0; count < MAX_INDIRECTIONS; count++) {
      const next = this.#step(cell);
      if (typeof next !== 'object' || !('type' in next)) return next;
      cell = next;
    }
    return '…';
  }

  #step(cell: Cell): Reading | Cell | undefined {
    const memory = this.#memory;
    const type = this.typeOf(cell);
    if (type.kind === 'constant') return type.text;
    if (type.kind === 'opaque')
      return type.count !== undefined && memory.bits(cell.at + type.count, 32) === 0n ? '.{}' : type.name;
    const { at, undefinedFrom: forNumber = SURELY_UNDEFINED_BYTES } = cell;
    const undefinedFrom = Math.min(forNumber, SURELY_UNDEFINED_BYTES);
    const field = ([, type, offset]: Field): Cell => ({ type, at: at + offset, undefinedFrom });
    const isUndefined = memory.isUndefined(at, type.size);
    if (
      isUndefined &&
      type.size >= (type.kind === 'int' || type.kind === 'float' ? forNumber : undefinedFrom)
    )
      return Unreadable.undefined;

    switch (type.kind) {
      case 'void':
        return '{}';
      case 'bool':
        return isUndefined
          ? Unreadable.undefined
          : (type.words ?? ['false', 'true'])[Number(memory.bits(at, 1))]!;
      case 'int':
        if (type.bits > MAX_INTEGER_BITS && memory.bits(at + MAX_INTEGER_BITS, type.bits - MAX_INTEGER_BITS))
          return '…';
        return type.cast ? `${type.cast}(${this.#integer(at, type)})` : String(this.#integer(at, type));
      case 'float':
        return formatFloat(memory.bits(at, type.bits), type.bits);
      case 'enum': {
        if (isUndefined && type.bits % 8 !== 0) return Unreadable.undefined;
        const number = this.#integer(at, type);
        const name = type.tags[String(number)];
        return name === undefined ? `@enumFromInt(${number})` : `.${formatName(name)}`;
      }
      case 'error':
        return isUndefined ? Unreadable.undefined : this.#error(Number(memory.bits(at, type.bits)), type);
      case 'errorUnion':
        return field(
          memory.bits(at + type.error[2], 8 * this.typeOf(field(type.error)).size)
            ? type.error
            : type.payload,
        );
      case 'optional':
        if (memory.isUndefined(at + type.flag, 1)) return Unreadable.undefined;
        return memory.bits(at + type.flag, 1) ? field(type.payload) : 'null';
      case 'wrapper':
        return field(type.inner);
      case 'pointer':
        return this.#pointer(at, type);
      case 'slice':
        return this.#slice(at, type);
      case 'array':
        return (
          (undefinedFrom === 1 && this.#textBuffer(at, type)) ||
          this.#list(field(['', type.child, 0]), type.count, type.stride)
        );
      case 'struct': {
        const items: Item[] = [];
        for (const each of type.fields) {
          while (type.isTuple && items.length < Number(each[0])) items.push({});
          items.push({ ...(!type.isTuple && { label: each[0] }), cell: field(each) });
        }
        return { identity: `${cell.type} ${at}`, count: items.length, items: () => items };
      }
      case 'union': {
        const tag = this.read(field(type.tag));
        const active = type.fields.find(([name]) => tag === `.${formatName(name)}`);
        if (!active || this.typeOf(field(active)).kind === 'void') return tag;
        return {
          identity: `${cell.type} ${at}`,
          count: 1,
          items: () => [{ label: active[0], cell: field(active) }],
        };
      }
      case 'hashMap':
        return this.#hashMap(at, type);
      case 'arrayMap':
        return this.#arrayMap(at, type);
    }
  }

  #integer(at: number, { bits, signed }: { bits: number; signed: boolean }): bigint {
    const raw = this.#memory.bits(at, bits);
    return signed ? BigInt.asIntN(bits, raw) : raw;
  }

  #error(number: number, { none }: Of<'error'>): string | undefined {
    if (number === 0) return none;
    // Some releases reach the table through a pointer.
    const { errorNames } = this.#table;
    const pointed = this.#memory.word(8 * errorNames);
    const name = this.#nameInTable(this.#nameInTable(pointed, 1) ? pointed : errorNames, number);
    return name ? `error.${formatName(name)}` : `@errorFromInt(${number})`;
  }

  #nameInTable(table: number, number: number): string | undefined {
    const memory = this.#memory;
    const entry = 8 * table + 2 * number * memory.wordBits;
    const [address, length] = [memory.word(entry), memory.word(entry + memory.wordBits)];
    const isName =
      table > 0 &&
      length > 0 &&
      length < 1000 &&
      !memory.problemAt(address, length) &&
      memory.bytes[address + length] === 0;
    return isName ? utf8Decode(memory.bytes.slice(address, address + length)) : undefined;
  }

  #pointer(at: number, { child, isText }: Of<'pointer'>): Reading | Cell {
    const memory = this.#memory;
    const address = memory.word(at);
    if (address === 0) return 'null';
    if (isText) {
      const bytes = memory.bytes.subarray(address, address + MAX_TEXT_BYTES);
      const length = bytes.includes(0) ? bytes.indexOf(0) : bytes.length;
      return memory.problemAt(address, length + 1) ?? this.#text(address, length);
    }
    if (child === undefined) return `@ptrFromInt(0x${memory.bits(at, memory.wordBits).toString(16)})`;
    const target = this.typeOf({ type: child });
    const problem = target.size > 0 && memory.problemAt(address, target.size);
    if (problem) return problem;
    return target.kind === 'array' && this.#holdsBytes(target)
      ? this.#text(address, target.count)
      : { type: child, at: 8 * address };
  }

  #holdsBytes({ name, child }: Of<'array' | 'slice'>): boolean {
    return !name.startsWith('@Vector') && this.typeOf({ type: child }).name === 'u8';
  }

  #slice(at: number, type: Of<'slice'>): Reading {
    const memory = this.#memory;
    const [address, length] = [memory.word(at), memory.word(at + memory.wordBits)];
    if (address === 0) return 'null';
    const { size } = this.typeOf({ type: type.child });
    const problem = length * size > 0 && memory.problemAt(address, length * size);
    if (problem) return problem;
    if (this.#holdsBytes(type)) return this.#text(address, length);
    if (length * size >= SURELY_UNDEFINED_BYTES && memory.isUndefined(8 * address, length * size))
      return Unreadable.undefined;
    return this.#list({ type: type.child, at: 8 * address }, length, 8 * size);
  }

  #text(address: number, length: number): Reading {
    if (length >= SURELY_UNDEFINED_BYTES && this.#memory.isUndefined(8 * address, length))
      return Unreadable.undefined;
    const bytes = this.#memory.bytes.subarray(address, address + length);
    return definedStart(bytes) ?? { bytes };
  }

  /** ZON writes an array of bytes as numbers, but one that is only partly filled is usually a buffer for text. */
  #textBuffer(at: number, type: Of<'array'>): Text | undefined {
    const text = this.#holdsBytes(type)
      ? definedStart(this.#memory.bytes.subarray(at / 8, at / 8 + type.count))
      : undefined;
    return text?.bytes.some((byte) => byte < 0x09 || byte === UNDEFINED_BYTE) ? undefined : text;
  }

  #list(first: Cell, count: number, stride: number): Group {
    const isUndefined = (index: number): boolean =>
      index >= 0 && index < count && this.#memory.isUndefined(first.at + index * stride, stride / 8);
    /** Whether small neighbours together have enough of the pattern. */
    function isInRun(index: number): boolean {
      if (stride % 8 !== 0 || stride >= 8 * SURELY_UNDEFINED_BYTES || !isUndefined(index)) return false;
      const reach = (step: number): number =>
        [1, 2, 3, 4].findIndex((far) => far === 4 || !isUndefined(index + step * far));
      return (1 + reach(-1) + reach(1)) * stride >= 8 * SURELY_UNDEFINED_BYTES;
    }
    function* items(): Iterable<Item> {
      for (let index = 0; index < count; index++) {
        // Among items that are filled in, one with the pattern is a value like the others.
        const isAlone = first.undefinedFrom === 1 && !isUndefined(index - 1) && !isUndefined(index + 1);
        yield {
          cell: {
            ...first,
            at: first.at + index * stride,
            ...(isInRun(index) && { undefinedFrom: 1 }),
            ...(isAlone && { undefinedFrom: SURELY_UNDEFINED_BYTES }),
          },
        };
      }
    }
    return { identity: `${first.type} ${first.at} ${count}`, count, items };
  }

  /** `keys` and `values` are where their arrays start, and `isUsed` says which places in them are. */
  #map(
    keys: Cell,
    values: Cell,
    capacity: number,
    count: number,
    isUsed: (index: number) => boolean,
  ): Reading {
    const [keySize, valueSize] = [this.typeOf(keys).size, this.typeOf(values).size];
    const problemIn = ({ at }: Cell, size: number): string | undefined =>
      size > 0 ? this.#memory.problemAt(at / 8, capacity * size) : undefined;
    function* items(): Iterable<Item> {
      for (let index = 0; index < Math.min(capacity, MAX_SCANNED_SLOTS); index++) {
        if (!isUsed(index)) continue;
        yield {
          label: { ...keys, at: keys.at + 8 * index * keySize },
          cell: { ...values, at: values.at + 8 * index * valueSize },
        };
      }
    }
    return (
      problemIn(keys, keySize) ?? problemIn(values, valueSize) ?? { identity: `map ${keys.at}`, count, items }
    );
  }

  #hashMap(at: number, type: Of<'hashMap'>): Reading {
    const memory = this.#memory;
    const count = Number(memory.bits(at + type.count, 32));
    if (count === 0) return '.{}';
    const metadata = memory.word(at + type.metadata);
    const capacity = Number(memory.bits(8 * metadata + type.capacity, 32));
    const problem = memory.problemAt(metadata, 1) ?? memory.problemAt(metadata, capacity);
    if (problem || count > capacity) return problem ?? Unreadable.bad;
    const column = ([, type, offset]: Field): Cell => ({ type, at: 8 * memory.word(8 * metadata + offset) });
    return this.#map(
      column(type.keys),
      column(type.values),
      capacity,
      count,
      (index) => memory.bytes[metadata + index]! >= USED_SLOT,
    );
  }

  #arrayMap(at: number, type: Of<'arrayMap'>): Reading {
    const word = (offset: number): number => this.#memory.word(at + offset);
    const [count, capacity] = [word(type.count), word(type.capacity)];
    if (count === 0) return '.{}';
    const column = ([, item, offset]: Field): Cell => ({
      type: item,
      at: 8 * word(type.bytes) + capacity * offset,
    });
    return count > capacity
      ? Unreadable.bad
      : this.#map(column(type.keys), column(type.values), count, count, () => true);
  }
}

function definedStart(bytes: Uint8Array): Text | undefined {
  let { length } = bytes;
  while (bytes[length - 1] === UNDEFINED_BYTE) length--;
  return bytes.length - length >= SURELY_UNDEFINED_BYTES
    ? { bytes: bytes.subarray(0, length), isPartial: true }
    : undefined;
}
