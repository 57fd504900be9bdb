// A module's tables, and the segments that fill its table and its memory.
import { Op } from './instructions.ts';
import { MalformedModule, type Reader } from './reader.ts';
import {
  readItems,
  readLimits,
  SectionId,
  writeItems,
  writeLimits,
  type Limits,
  type Sections,
} from './sections.ts';
import { Writer } from './writer.ts';

const ACTIVE = 0;
const PASSIVE = 1;

export interface DataSegment {
  /** Undefined for a passive segment, which the module's own code copies. */
  address: number | undefined;
  bytes: Uint8Array;
}

function readOffset(reader: Reader): number {
  const opcode = reader.byte();
  const offset = reader.signed64();
  if ((opcode !== Op.i32Const && opcode !== Op.i64Const) || reader.byte() !== Op.end)
    throw new MalformedModule('a segment has an unsupported form');
  return offset;
}

const activeAt = (offset: number): Writer =>
  new Writer().bytes([ACTIVE, Op.i32Const]).signed(offset).byte(Op.end);

export const readTables = (sections: Sections): (Limits & { type: number })[] =>
  readItems(sections, SectionId.table, (reader) => ({ type: reader.byte(), ...readLimits(reader) }));

export const readElementSegments = (sections: Sections): { offset: number; functions: number[] }[] =>
  readItems(sections, SectionId.element, (reader) => {
    if (reader.unsigned() !== ACTIVE) throw new MalformedModule('a table segment has an unsupported form');
    return { offset: readOffset(reader), functions: reader.vector(() => reader.unsigned()) };
  });

export const readDataSegments = (sections: Sections): DataSegment[] =>
  readItems(sections, SectionId.data, (reader) => {
    const kind = reader.unsigned();
    if (kind > PASSIVE) throw new MalformedModule('a data segment has an unsupported form');
    return {
      address: kind === ACTIVE ? readOffset(reader) : undefined,
      bytes: reader.take(reader.unsigned()),
    };
  });

function rewrite(sections: Sections, id: number, items: Writer[]): void {
  if (items.length > 0)
    writeItems(
      sections,
      id,
      items.map((item) => item.finish()),
    );
}

/** Writes them for 32-bit indexes. */
export const writeDataSegments = (sections: Sections, segments: DataSegment[]): void =>
  rewrite(
    sections,
    SectionId.data,
    segments.map(({ address, bytes }) =>
      (address === undefined ? new Writer().byte(PASSIVE) : activeAt(address)).sized(bytes),
    ),
  );

/** Gives a 64-bit module's tables and segments 32-bit indexes. */
export function narrowSegments(sections: Sections): void {
  rewrite(
    sections,
    SectionId.table,
    readTables(sections).map((table) => writeLimits(new Writer().byte(table.type), table)),
  );
  rewrite(
    sections,
    SectionId.element,
    readElementSegments(sections).map(({ offset, functions }) =>
      functions.reduce((out, index) => out.unsigned(index), activeAt(offset).unsigned(functions.length)),
    ),
  );
  writeDataSegments(sections, readDataSegments(sections));
}
