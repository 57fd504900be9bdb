import { I32, Op } from '../wasm/instructions.ts';
import type { DefinedFunction } from '../wasm/module.ts';
import { Writer } from '../wasm/writer.ts';
import type { Body, Operation } from './function-body.ts';
import { findMemoryEdits, type MemoryEdit } from './memory-edits.ts';
import type { MemoryPlan } from './memory-plan.ts';
import type { SupportCode } from './support-code.ts';
import { writeMemoryEdit, type Scratch } from './write-memory-edit.ts';

export interface RewriteContext {
  code: Uint8Array;
  plan: MemoryPlan;
  support: SupportCode;
  /** The indexes of Zig's `returnError`: the program has one, and so has the prebuilt object. */
  returnError: Set<number>;
  /** The imports that stand for the addresses of the running function's slot, and of the page table. */
  shadowSlot: number;
  pageTable: number;
  /** The function to call in place of a call's own callee, with the same operands. */
  redirects?: Map<Operation, number> | undefined;
}

/** Code that leaves the operand stack as it finds it. It starts and ends at one address. */
export interface Insertion {
  start: number;
  end: number;
  write(out: Writer, scratch: Scratch): void;
}

/** What values add to a function. */
export interface Additions {
  insertions: Insertion[];
  /** It is asked for after the body is written. */
  writePrologue(out: Writer, scratch: Scratch): void;
  writeBeforeCall(out: Writer, scratch: Scratch, call: Operation, site: number): void;
  /** In place of the call of `recordError`, whose arguments are on the operand stack. */
  writeReturnError(out: Writer, scratch: Scratch, call: Operation): void;
  addTrapSite?(site: number, address: number): void;
  /** Where in the code section the writer of the insertions began. */
  placed?(offset: number): void;
}

export interface RewrittenBody {
  /** The next body overwrites them. */
  bytes: Uint8Array;
  /** Addresses in the old code, and their offsets in `bytes`. All between two addresses moved alike. */
  moves: { from: number[]; to: number[] };
}

/** Shared by all functions, since a new buffer takes longer than most of them. */
const WRITERS = { instructions: new Writer(), prologue: new Writer(), whole: new Writer() };

/**
 * Makes a function keep its part of the shadow stack and of error return traces, and check its pointers.
 *
 * `siteOf` numbers a call, or gives 0 for one that traces must not show.
 */
export function rewriteBody(
  context: RewriteContext,
  fn: DefinedFunction,
  body: Body,
  siteOf: (call: Operation, returnsError: boolean) => number,
  additions?: Additions,
  counters: Insertion[] = [],
): RewrittenBody {
  const { code, plan, support, returnError } = context;
  const { localRuns, instructionsStart, operations } = body;
  const out = WRITERS.instructions.reset();

  // Each local takes room in the engine's own stack, so only those that are used are declared.
  const ownSlot = localRuns.reduce((total, { count }) => total + count, fn.parameterCount);
  const addedTypes = [I32];
  const scratches = new Map<number, number>();
  const scratch: Scratch = (type, nth) => {
    const key = (nth << 8) | type;
    if (!scratches.has(key)) scratches.set(key, ownSlot + addedTypes.push(type) - 1);
    return scratches.get(key)!;
  };

  let usesOwnSlot = false;
  function getOwnSlot(): Writer {
    usesOwnSlot = true;
    return out.byte(Op.localGet).unsigned(ownSlot);
  }

  function writeCall(call: Operation): void {
    const returnsError = returnError.has(call.callee ?? -1);
    const site = siteOf(call, returnsError);
    if (returnsError) {
      if (site === 0) out.byte(Op.drop);
      else if (additions) additions.writeReturnError(out.byte(Op.i32Const).signed(site), scratch, call);
      else out.byte(Op.i32Const).signed(site).byte(Op.call).unsigned(support.recordError);
      return;
    }
    if (site !== 0) {
      additions?.writeBeforeCall(out, scratch, call, site);
      getOwnSlot().byte(Op.i32Const).signed(site).bytes([Op.i32Store, 2, 0]);
      getOwnSlot().bytes([Op.i32Const, 4, Op.i32Add, Op.globalSet]).unsigned(support.shadowTop);
    }
    const callee = context.redirects?.get(call) ?? call.callee;
    if (callee === undefined) out.copy(code, call.start, call.end);
    else out.byte(Op.call).unsigned(callee);
    if (site !== 0 && code[call.end] !== Op.unreachable)
      getOwnSlot().byte(Op.globalSet).unsigned(support.shadowTop);
  }

  function writeOperation(operation: Operation): void {
    const { opcode, callee, start, end } = operation;
    // The callee of a tail call takes over its caller's slot, as natively it does the frame.
    if (opcode === Op.tailCall || opcode === Op.tailCallIndirect) out.copy(code, start, end);
    else if (opcode === Op.memoryGrow) out.byte(Op.call).unsigned(support.growMemory);
    else if (callee === context.shadowSlot || callee === context.pageTable) {
      if (callee === context.shadowSlot) getOwnSlot();
      else out.byte(Op.i32Const).signed(plan.staticEnd);
      if (plan.isWide) out.byte(Op.i64ExtendI32U);
    } else writeCall(operation);
  }

  const moves: RewrittenBody['moves'] = { from: [], to: [] };
  let copied = instructionsStart;
  function copyUpTo(end: number): void {
    // An empty copy adds no move, so that an address maps to the start of all that was put before it.
    if (moves.from.at(-1) !== copied) {
      moves.from.push(copied);
      moves.to.push(out.length);
    }
    out.copy(code, copied, end);
  }

  const editsMemory = plan.isWide || plan.checksFaults || plan.hasThreads;
  const edits: (Operation | MemoryEdit | Insertion)[] = editsMemory
    ? [
        ...findMemoryEdits(code, body, fn.end, plan),
        ...operations,
        ...(additions?.insertions ?? []),
        ...counters,
      ].sort((a, b) => a.start - b.start || a.end - b.end)
    : operations;
  for (const edit of edits) {
    copyUpTo(edit.start);
    copied = edit.end;
    if ('kind' in edit) writeMemoryEdit(out, context, edit, scratch);
    else if ('write' in edit) edit.write(out, scratch);
    else writeOperation(edit);
  }
  copyUpTo(fn.end);

  const prologue = WRITERS.prologue.reset();
  additions?.writePrologue(prologue, scratch);
  const whole = WRITERS.whole.reset().unsigned(localRuns.length + addedTypes.length);
  for (const { count, type } of localRuns) whole.unsigned(count).byte(type);
  for (const type of addedTypes) whole.unsigned(1).byte(type);
  if (usesOwnSlot) whole.byte(Op.globalGet).unsigned(support.shadowTop).byte(Op.localSet).unsigned(ownSlot);
  whole.bytes(prologue.finish());
  moves.to = moves.to.map((offset) => offset + whole.length);
  return { bytes: whole.bytes(out.finish()).finish(), moves };
}
