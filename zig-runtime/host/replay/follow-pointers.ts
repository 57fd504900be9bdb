import type { Cell } from '../values/read/read-value.ts';
import type { Field, ValueType } from '../../artifact/value-table.ts';
import type { Paused } from './paused.ts';

const MAX_ITEMS = 2000;

/** Where a pointer, a slice or a map leads. */
export interface Target {
  label: string;
  address: number;
  /** The bytes that it covers, as far as is known. */
  size: number;
  type: string;
  /** What lies there. */
  cells: Iterable<[label: string, Cell]>;
  /** The pointer itself. */
  cell: Cell;
}

/** Finds the pointers in values, without following any. */
export class PointerFinder {
  readonly #paused: Paused;
  readonly #hasPointers = new Map<ValueType, boolean>();

  constructor(paused: Paused) {
    this.#paused = paused;
  }

  *targetsIn(cell: Cell, label: string): Iterable<Target> {
    const { memory, reader } = this.#paused;
    const type = reader.typeOf(cell);
    if (!this.#mayPoint(cell.type) || memory.isUndefined(cell.at, type.size)) return;
    const field = ([, type, offset]: Field): Cell => ({ type, at: cell.at + offset });
    if (type.kind === 'pointer' || type.kind === 'slice') {
      const address = memory.word(cell.at);
      const count = type.kind === 'slice' ? memory.word(cell.at + memory.wordBits) : 1;
      const child = reader.typeOf({ type: type.child ?? -1 });
      const cells = this.#items(
        { type: type.child ?? -1, at: 8 * address },
        count,
        8 * child.size,
        type.kind === 'slice',
      );
      const name =
        type.kind === 'pointer' && type.child !== undefined ? child.name : type.name.replace(/^\?/, '');
      yield { label, address, size: count * child.size, type: name, cells, cell };
    } else if (type.kind === 'hashMap' || type.kind === 'arrayMap') {
      const address = memory.word(cell.at + (type.kind === 'hashMap' ? type.metadata : type.bytes));
      yield { label, address, size: 0, type: type.name, cells: this.#entries(cell), cell };
    } else if (type.kind === 'wrapper') yield* this.targetsIn(field(type.inner), label);
    else if (type.kind === 'optional') {
      if (memory.bits(cell.at + type.flag, 1)) yield* this.targetsIn(field(type.payload), label);
    } else if (type.kind === 'errorUnion') {
      if (!memory.bits(cell.at + type.error[2], 16)) yield* this.targetsIn(field(type.payload), label);
    } else {
      const parts =
        type.kind === 'array'
          ? this.#items({ ...cell, type: type.child }, type.count, type.stride, true)
          : this.#entries(cell);
      for (const [name, part] of parts) yield* this.targetsIn(part, label + name);
    }
  }

  *#items(first: Cell, count: number, stride: number, isIndexed: boolean): Iterable<[string, Cell]> {
    for (let index = 0; index < Math.min(count, MAX_ITEMS) && this.#mayPoint(first.type); index++)
      yield [isIndexed ? `[${index}]` : '', { type: first.type, at: first.at + index * stride }];
  }

  /** The fields of a struct or a union, or the keys and values of a map. */
  *#entries(whole: Cell): Iterable<[string, Cell]> {
    const reading = this.#paused.reader.read(whole);
    if (typeof reading !== 'object' || !('items' in reading)) return;
    let index = 0;
    for (const { label, cell } of reading.items()) {
      if (typeof label === 'object') yield ['key', label];
      if (cell)
        yield [typeof label === 'object' ? 'value' : label === undefined ? `[${index}]` : `.${label}`, cell];
      if (++index >= MAX_ITEMS) return;
    }
  }

  #mayPoint(index: number): boolean {
    const type = this.#paused.reader.typeOf({ type: index });
    if (!this.#hasPointers.has(type)) {
      const inner =
        'fields' in type ? type.fields.map(([, each]) => each)
        : 'payload' in type ? [type.payload[1]]
        : type.kind === 'wrapper' ? [type.inner[1]]
        : type.kind === 'array' ? [type.child]
        : []; // prettier-ignore
      const points = ['pointer', 'slice', 'hashMap', 'arrayMap'].includes(type.kind);
      this.#hasPointers.set(type, points || inner.some((each) => this.#mayPoint(each)));
    }
    return this.#hasPointers.get(type)!;
  }
}
