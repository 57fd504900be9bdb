import { MalformedModule, Reader } from './reader.ts';
import { Writer } from './writer.ts';

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

export const PAGE_BYTES = 64 * 1024;
/** Of a 32-bit memory. */
export const MAX_PAGES = 2 ** 32 / PAGE_BYTES;

export const SectionId = {
  custom: 0,
  type: 1,
  import: 2,
  function: 3,
  table: 4,
  memory: 5,
  global: 6,
  export: 7,
  start: 8,
  element: 9,
  code: 10,
  data: 11,
  dataCount: 12,
  tag: 13,
} as const;

/** In the order that a module must have them. */
const STANDARD_ORDER: number[] = [1, 2, 3, 4, 5, 13, 6, 7, 8, 9, 12, 10, 11];

/** The contents of a module's sections. */
export interface Sections {
  standard: Map<number, Uint8Array>;
  custom: Map<string, Uint8Array>;
}

export function readSections(wasm: Uint8Array): Sections {
  const reader = new Reader(wasm);
  if (HEADER.some((byte) => reader.byte() !== byte)) throw new MalformedModule('it is not a wasm module');
  const sections: Sections = { standard: new Map(), custom: new Map() };
  while (!reader.done) {
    const id = reader.byte();
    const body = reader.section(reader.unsigned());
    if (id === SectionId.custom) {
      sections.custom.set(body.name(), body.take(body.end - body.position));
    } else if (STANDARD_ORDER.includes(id) && !sections.standard.has(id)) {
      sections.standard.set(id, body.take(body.end - body.position));
    } else {
      throw new MalformedModule(`section ${id} is unknown or repeated`);
    }
  }
  return sections;
}

/** Also gives where the code section's contents begin, which engines count trap offsets from. */
export function writeSections({ standard, custom }: Sections): {
  wasm: Uint8Array<ArrayBuffer>;
  codeOffset: number;
} {
  const writer = new Writer().bytes(HEADER);
  let codeOffset = 0;
  for (const id of STANDARD_ORDER) {
    const contents = standard.get(id);
    if (!contents) continue;
    writer.byte(id).sized(contents);
    if (id === SectionId.code) codeOffset = writer.length - contents.length;
  }
  for (const [name, contents] of custom) {
    writer.byte(SectionId.custom).sized(new Writer().name(name).bytes(contents).finish());
  }
  return { wasm: writer.finish().slice(), codeOffset };
}

/** The items of a section that is a vector; none if the module lacks it. */
export function readItems<Item>(sections: Sections, id: number, readItem: (reader: Reader) => Item): Item[] {
  const contents = sections.standard.get(id);
  if (!contents) return [];
  const reader = new Reader(contents);
  return reader.vector(() => readItem(reader));
}

export function writeItems(sections: Sections, id: number, items: ArrayLike<number>[]): void {
  const writer = new Writer().unsigned(items.length);
  for (const item of items) writer.bytes(item);
  sections.standard.set(id, writer.finish());
}

/** Adds one item to a section that is a vector, and returns its index there. */
export function appendItem(sections: Sections, id: number, item: ArrayLike<number>): number {
  const reader = new Reader(sections.standard.get(id) ?? Uint8Array.of(0));
  const count = reader.unsigned();
  const existing = reader.take(reader.end - reader.position);
  sections.standard.set(
    id,
    new Writer()
      .unsigned(count + 1)
      .bytes(existing)
      .bytes(item)
      .finish(),
  );
  return count;
}

export interface Limits {
  initial: number;
  maximum: number | undefined;
  isShared?: boolean;
  /** Its indexes have 64 bits. */
  isWide?: boolean;
}

const LimitFlag = { hasMaximum: 1, shared: 2, wide: 4 };

export function readLimits(reader: Reader): Limits {
  const flags = reader.byte();
  if (flags >= 2 * LimitFlag.wide) throw new MalformedModule('a memory or a table has an unsupported form');
  return {
    initial: reader.unsigned64(),
    maximum: flags & LimitFlag.hasMaximum ? reader.unsigned64() : undefined,
    isShared: (flags & LimitFlag.shared) !== 0,
    isWide: (flags & LimitFlag.wide) !== 0,
  };
}

/** Writes limits for 32-bit indexes. */
export function writeLimits(writer: Writer, { initial, maximum, isShared }: Limits): Writer {
  if (maximum === undefined) return writer.byte(0).unsigned(initial);
  const flags = LimitFlag.hasMaximum | (isShared ? LimitFlag.shared : 0);
  return writer.byte(flags).unsigned(initial).unsigned(maximum);
}

export function readMemoryLimits(sections: Sections): Limits {
  const [memory, ...others] = readItems(sections, SectionId.memory, readLimits);
  if (!memory || others.length > 0) throw new MalformedModule('it must have exactly one memory');
  return memory;
}

export function writeMemoryLimits(sections: Sections, limits: Limits): void {
  writeItems(sections, SectionId.memory, [writeLimits(new Writer(), limits).finish()]);
}
