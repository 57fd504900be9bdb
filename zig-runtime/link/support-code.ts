import { DEPTH_SHIFT, Exported, SHADOW_STACK_PAGES, StopReason } from '../artifact/format.ts';
import { I32, NO_RESULT, Op } from '../wasm/instructions.ts';
import { ExportKind, type Export, type Module } from '../wasm/module.ts';
import {
  appendItem,
  PAGE_BYTES,
  readMemoryLimits,
  SectionId,
  writeMemoryLimits,
  type Sections,
} from '../wasm/sections.ts';
import { Writer } from '../wasm/writer.ts';

/** The offsets in `std.builtin.StackTrace`; zigpen/report.zig asserts them. */
const Trace = { index: 0, addresses: 4, capacity: 8 };
const WORD_ALIGNED = 2;

/** The globals and functions that rewritten code relies on. */
export interface SupportCode {
  /** The global that points at the running function's slot of the shadow stack. */
  shadowTop: number;
  /** `(trace, site) → ()`, in place of `builtin.returnError`. */
  recordError: number;
  /** `(pages) → old size`, in place of `memory.grow`. */
  growMemory: number;
  /** A body for C's `abort`, which is otherwise a bare trap. */
  abortBody: Uint8Array;
  /** Bodies for the end of the code section. */
  bodies: Uint8Array[];
  exports: Export[];
}

function addGlobal(sections: Sections, value: number): number {
  const MUTABLE = 1;
  const global = new Writer().bytes([I32, MUTABLE, Op.i32Const]).signed(value).byte(Op.end);
  return appendItem(sections, SectionId.global, global.finish());
}

const stop = (stopReason: number, reason: number): Uint8Array =>
  new Writer().bytes([Op.i32Const, reason, Op.globalSet]).unsigned(stopReason).byte(Op.unreachable).finish();

// prettier-ignore
function recordErrorBody(shadowTop: number): Uint8Array {
  const [trace, site, index] = [0, 1, 2];
  const load = (field: number): number[] => [Op.localGet, trace, Op.i32Load, WORD_ALIGNED, field];
  return new Writer()
    .bytes([1, 1, I32])
    .bytes([...load(Trace.index), Op.localTee, index, ...load(Trace.capacity), Op.i32LtU, Op.if, NO_RESULT])
    .bytes([...load(Trace.addresses), Op.localGet, index, Op.i32Const, 2, Op.i32Shl, Op.i32Add])
    .byte(Op.globalGet).unsigned(shadowTop)
    // A slot is four bytes, so the pointer to one is already shifted by two.
    .bytes([Op.i32Const, DEPTH_SHIFT - 2, Op.i32Shl, Op.localGet, site, Op.i32Or])
    .bytes([Op.i32Store, WORD_ALIGNED, 0, Op.end])
    .bytes([Op.localGet, trace, Op.localGet, index, Op.i32Const, 1, Op.i32Add])
    .bytes([Op.i32Store, WORD_ALIGNED, Trace.index, Op.end])
    .finish();
}

/** Natively the allocation would succeed, so the program is stopped, not given `OutOfMemory`. */
function growMemoryBody(stopReason: number): Uint8Array {
  return new Writer()
    .bytes([0, Op.localGet, 0, Op.memoryGrow, 0, Op.localTee, 0, Op.i32Const, 0, Op.i32LtS, Op.if, NO_RESULT])
    .bytes(stop(stopReason, StopReason.memoryLimit))
    .bytes([Op.end, Op.localGet, 0, Op.end])
    .finish();
}

/** Declares the support code in the module's sections, and makes room for the shadow stack. */
export function addSupportCode({ sections, imports }: Module): SupportCode {
  const { initial } = readMemoryLimits(sections);
  writeMemoryLimits(sections, { initial: initial + SHADOW_STACK_PAGES, maximum: undefined });
  // The first slot stays zero, to end every walk.
  const shadowTop = addGlobal(sections, initial * PAGE_BYTES + 4);
  const stopReason = addGlobal(sections, 0);

  function declareFunction(parameters: number[], results: number[]): number {
    const type = new Writer().byte(0x60).sized(parameters).sized(results).finish();
    const typeIndex = new Writer().unsigned(appendItem(sections, SectionId.type, type)).finish();
    return imports.length + appendItem(sections, SectionId.function, typeIndex);
  }

  const LINKERS_STACK_POINTER = 0;
  return {
    shadowTop,
    recordError: declareFunction([I32, I32], []),
    growMemory: declareFunction([I32], [I32]),
    abortBody: new Writer().byte(0).bytes(stop(stopReason, StopReason.aborted)).byte(Op.end).finish(),
    bodies: [recordErrorBody(shadowTop), growMemoryBody(stopReason)],
    exports: [
      { name: Exported.shadowTop, kind: ExportKind.global, index: shadowTop },
      { name: Exported.stopReason, kind: ExportKind.global, index: stopReason },
      { name: Exported.stackPointer, kind: ExportKind.global, index: LINKERS_STACK_POINTER },
    ],
  };
}
