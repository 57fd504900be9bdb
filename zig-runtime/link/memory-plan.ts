import { PROTECTION_BYTES } from '../artifact/layout.ts';
import { Bulk, Op, skipInstruction } from '../wasm/instructions.ts';
import type { Module } from '../wasm/module.ts';
import { Reader } from '../wasm/reader.ts';
import { MAX_PAGES, PAGE_BYTES, readMemoryLimits } from '../wasm/sections.ts';
import { readDataSegments, readTables } from '../wasm/segments.ts';

/** The runtime exports one constant and one variable by such names, only for their alignment. */
export const ALIGNMENT_EXPORT_PREFIX = 'zigpen.aligned_';

/** What is to be done to a module's uses of memory. */
export interface MemoryPlan {
  /** Its pointers have 64 bits, and are lowered to the 32 that every engine takes. */
  isWide: boolean;
  /** So have its function pointers, which older linkers leave at 32. */
  hasWideTable: boolean;
  hasThreads: boolean;
  checksFaults: boolean;
  /** For one function: its loads and stores are only lowered. */
  trustsPointers?: boolean;
  /** The end of the linker's stack and data, and so the start of the page table. */
  staticEnd: number;
  /** The whole pages that hold only constants. */
  constants: [start: number, end: number];
}

/** With threads, the start function copies each segment, and has the only record of where to. */
function passiveSegmentAddresses({ code, functions }: Module): Map<number, number> {
  const addresses = new Map<number, number>();
  const fn = functions.find(({ name }) => name === '__wasm_init_memory');
  if (!fn) return addresses;
  const reader = new Reader(code, fn.start, fn.end);
  reader.vector(() => [reader.unsigned(), reader.byte()]);
  const constants: number[] = [];
  while (!reader.done) {
    const start = reader.position;
    const opcode = skipInstruction(reader);
    const operands = new Reader(code, start + 1);
    if (opcode === Op.i32Const || opcode === Op.i64Const) constants.push(operands.signed64());
    // Its operands are the destination, an offset and a length.
    else if (opcode === Op.prefixed && operands.unsigned() === Bulk.init)
      addresses.set(operands.unsigned(), constants.at(-3) ?? 0);
  }
  return addresses;
}

/** The runtime aligns the constants, and what follows them, to a page; see zigpen/protection.zig. */
function findConstants(module: Module): MemoryPlan['constants'] {
  const index = [...module.segmentNames].find(([, name]) => name === '.rodata')?.[0] ?? -1;
  const segment = readDataSegments(module.sections)[index];
  if (!segment) return [0, 0];
  const start = segment.address ?? passiveSegmentAddresses(module).get(index) ?? 0;
  if (start === 0 || !module.exports.some(({ name }) => name.startsWith(ALIGNMENT_EXPORT_PREFIX)))
    return [0, 0];
  const pageAfter = (address: number): number => Math.ceil(address / PROTECTION_BYTES) * PROTECTION_BYTES;
  return [pageAfter(start), pageAfter(start + segment.bytes.length)];
}

export function planMemory(module: Module, { checksFaults }: Pick<MemoryPlan, 'checksFaults'>): MemoryPlan {
  const { initial, isWide = false, isShared = false } = readMemoryLimits(module.sections);
  // A 64-bit linker accepts globals that no 32-bit memory could hold. The host's own limit is far lower.
  const pages = Math.min(initial, MAX_PAGES / 4);
  return {
    isWide,
    hasWideTable: readTables(module.sections).some((table) => table.isWide),
    hasThreads: isShared,
    checksFaults,
    staticEnd: pages * PAGE_BYTES,
    constants: checksFaults ? findConstants(module) : [0, 0],
  };
}
