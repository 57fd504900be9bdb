import { DEPTH_SHIFT, Exported, NO_FAULT, StopReason } from '../artifact/format.ts';
import { addedBytes, PageTable, shadowStackAt } from '../artifact/layout.ts';
import { Atomic, I32, NO_RESULT, Op } from '../wasm/instructions.ts';
import { ExportKind, type Export, type Module } from '../wasm/module.ts';
import { appendItem, MAX_PAGES, PAGE_BYTES, SectionId, writeMemoryLimits } from '../wasm/sections.ts';
import { narrowSegments } from '../wasm/segments.ts';
import { Writer } from '../wasm/writer.ts';
import { bulkMemoryBody, pointerType, stop } from './memory-checks.ts';
import { STACK_POINTER } from './memory-edits.ts';
import type { MemoryPlan } from './memory-plan.ts';

const WORD_ALIGNED = 2;

type GlobalName = Exclude<keyof typeof Exported, 'trapSite'>;

/** The globals and functions that rewritten code relies on. */
export interface SupportCode extends Record<GlobalName, number> {
  /** `(trace, site) → ()`, in place of `builtin.returnError`. */
  recordError: number;
  /** In place of the instructions `memory.grow`, `memory.size`, `memory.copy` and `memory.fill`. */
  growMemory: number;
  memorySize: number;
  copyMemory: number;
  fillMemory: number;
  /** A body for C's `abort`, which is otherwise a bare trap. */
  abortBody: Uint8Array;
  /** Bodies for the end of the code section. */
  bodies: Uint8Array[];
  exports: Export[];
  /** These declare one more, and return its index. */
  addGlobal(type: number, value: number): number;
  addFunction(parameters: number[], results: number[], body: Uint8Array): number;
}

// prettier-ignore
function recordErrorBody({ isWide }: MemoryPlan, shadowTop: number): Uint8Array {
  const [trace, site, index] = [0, 1, 2];
  const wordShift = isWide ? 3 : 2;
  // The offsets in `std.builtin.StackTrace`; zigpen/report.zig asserts them. Only their low halves matter.
  const Trace = { index: 0, addresses: 1 << wordShift, capacity: 2 << wordShift };
  const getTrace = [Op.localGet, trace, ...(isWide ? [Op.i32WrapI64] : [])];
  const load = (field: number): number[] => [...getTrace, Op.i32Load, WORD_ALIGNED, field];
  return new Writer()
    .bytes([1, 1, I32])
    .bytes([...load(Trace.index), Op.localTee, index, ...load(Trace.capacity), Op.i32LtU, Op.if, NO_RESULT])
    .bytes([...load(Trace.addresses), Op.localGet, index, Op.i32Const, wordShift, Op.i32Shl, Op.i32Add])
    .byte(Op.globalGet).unsigned(shadowTop)
    // A slot is four bytes, so the pointer to one is already shifted by two.
    .bytes([Op.i32Const, DEPTH_SHIFT - 2, Op.i32Shl, Op.localGet, site, Op.i32Or])
    .bytes([...(isWide ? [Op.i64ExtendI32U, Op.i64Store] : [Op.i32Store]), WORD_ALIGNED, 0, Op.end])
    .bytes([...getTrace, Op.localGet, index, Op.i32Const, 1, Op.i32Add])
    .bytes([Op.i32Store, WORD_ALIGNED, Trace.index, Op.end])
    .finish();
}

/** An atomic instruction on the count of pages in use, with `operands` above the address. */
const onPagesInUse = ({ staticEnd }: MemoryPlan, atomic: number, operands: number[]): Uint8Array =>
  new Writer()
    .bytes([Op.i32Const, 0, ...operands, Op.atomic, atomic, WORD_ALIGNED])
    .unsigned(staticEnd + PageTable.pagesInUse)
    .finish();

const resultAsPointer = ({ isWide }: MemoryPlan): number[] => [...(isWide ? [Op.i64ExtendI32U] : []), Op.end];

/** Natively the allocation would succeed, so the program is stopped, not given `OutOfMemory`. */
function growMemoryBody(plan: MemoryPlan, stopReason: number): Uint8Array {
  const [pages, oldSize] = [0, 1];
  const getPages = [Op.localGet, pages, ...(plan.isWide ? [Op.i32WrapI64] : [])];
  const stopIfSo = [Op.if, NO_RESULT, ...stop(stopReason, StopReason.memoryLimit), Op.end];
  const out = new Writer().bytes([1, 1, I32, Op.localGet, pages, plan.isWide ? Op.i64Const : Op.i32Const]);
  out.signed(MAX_PAGES).bytes([plan.isWide ? Op.i64GtU : Op.i32GtU, ...stopIfSo]);
  if (plan.hasThreads) {
    out.bytes(onPagesInUse(plan, Atomic.i32Add, getPages));
    out.bytes([Op.localTee, oldSize, ...getPages, Op.i32Add, Op.memorySize, 0, Op.i32GtU]);
  } else {
    out.bytes([...getPages, Op.memoryGrow, 0, Op.localTee, oldSize, Op.i32Const, 0, Op.i32LtS]);
  }
  return out.bytes([...stopIfSo, Op.localGet, oldSize, ...resultAsPointer(plan)]).finish();
}

function memorySizeBody(plan: MemoryPlan): Uint8Array {
  const size = plan.hasThreads ? onPagesInUse(plan, Atomic.i32Load, []) : [Op.memorySize, 0];
  return Uint8Array.of(0, ...size, ...resultAsPointer(plan));
}

/** Declares the support code in the module's sections, and gives it a 32-bit memory with room for ours. */
export function addSupportCode({ sections, imports }: Module, plan: MemoryPlan): SupportCode {
  const initial = (plan.staticEnd + addedBytes(plan.hasThreads)) / PAGE_BYTES;
  writeMemoryLimits(sections, { initial, maximum: undefined });
  if (plan.isWide) narrowSegments(sections);
  const pointer = pointerType(plan);

  function addGlobal(type: number, value: number): number {
    const MUTABLE = 1;
    const global = new Writer().bytes([type, MUTABLE, type === I32 ? Op.i32Const : Op.i64Const]);
    return appendItem(sections, SectionId.global, global.signed(value).byte(Op.end).finish());
  }

  const bodies: Uint8Array[] = [];
  function addFunction(parameters: number[], results: number[], body: Uint8Array): number {
    bodies.push(body);
    const type = new Writer().byte(0x60).sized(parameters).sized(results).finish();
    const typeIndex = new Writer().unsigned(appendItem(sections, SectionId.type, type)).finish();
    return imports.length + appendItem(sections, SectionId.function, typeIndex);
  }

  const globals: Record<GlobalName, number> = {
    stackPointer: STACK_POINTER,
    // The first slot stays zero, to end every walk.
    shadowTop: addGlobal(I32, shadowStackAt(plan.staticEnd) + 4),
    stopReason: addGlobal(I32, 0),
    badRead: addGlobal(pointer, NO_FAULT),
    badWrite: addGlobal(pointer, NO_FAULT),
    stackLimit: addGlobal(pointer, 0),
  };
  const checks = { plan, support: globals };
  return {
    ...globals,
    recordError: addFunction([pointer, I32], [], recordErrorBody(plan, globals.shadowTop)),
    growMemory: addFunction([pointer], [pointer], growMemoryBody(plan, globals.stopReason)),
    memorySize: addFunction([], [pointer], memorySizeBody(plan)),
    copyMemory: addFunction([pointer, pointer, pointer], [], bulkMemoryBody(checks, 'copy')),
    fillMemory: addFunction([pointer, I32, pointer], [], bulkMemoryBody(checks, 'fill')),
    abortBody: Uint8Array.of(0, ...stop(globals.stopReason, StopReason.aborted), Op.end),
    bodies,
    addGlobal,
    addFunction,
    exports: Object.entries(globals).map(([key, index]) => ({
      name: Exported[key as GlobalName],
      kind: ExportKind.global,
      index,
    })),
  };
}
