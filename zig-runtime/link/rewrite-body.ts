import { I32, Op } from '../wasm/instructions.ts';
import type { DefinedFunction } from '../wasm/module.ts';
import { Writer } from '../wasm/writer.ts';
import type { Body, Operation } from './function-body.ts';
import type { SupportCode } from './support-code.ts';

export interface RewriteContext {
  code: Uint8Array;
  support: SupportCode;
  /** The indexes of Zig's `returnError`: the program has one, and so has the prebuilt object. */
  returnError: Set<number>;
  /** The import that stands for the address of the running function's slot. */
  shadowSlot: number;
}

export interface RewrittenBody {
  bytes: Uint8Array;
  /** Pairs of an address in the old code and its offset in `bytes`. All between two pairs moved alike. */
  moves: [from: number, to: number][];
}

/**
 * Makes a function keep its part of the shadow stack and of error return traces.
 *
 * `siteOf` numbers a call, or gives 0 for one that traces must not show.
 */
export function rewriteBody(
  { code, support, returnError, shadowSlot }: RewriteContext,
  fn: DefinedFunction,
  { localRuns, instructionsStart, operations }: Body,
  siteOf: (call: Operation, returnsError: boolean) => number,
): RewrittenBody {
  const out = new Writer().unsigned(localRuns.length + 1);
  for (const { count, type } of localRuns) out.unsigned(count).byte(type);
  out.unsigned(1).byte(I32);
  const ownSlot = localRuns.reduce((total, { count }) => total + count, fn.parameterCount);
  const getOwnSlot = (): Writer => out.byte(Op.localGet).unsigned(ownSlot);
  if (operations.length > 0)
    out.byte(Op.globalGet).unsigned(support.shadowTop).byte(Op.localSet).unsigned(ownSlot);

  function writeCall(call: Operation): void {
    const returnsError = returnError.has(call.callee ?? -1);
    const site = siteOf(call, returnsError);
    if (returnsError) {
      if (site === 0) out.byte(Op.drop);
      else out.byte(Op.i32Const).signed(site).byte(Op.call).unsigned(support.recordError);
      return;
    }
    if (site !== 0) {
      getOwnSlot().byte(Op.i32Const).signed(site).bytes([Op.i32Store, 2, 0]);
      getOwnSlot().bytes([Op.i32Const, 4, Op.i32Add, Op.globalSet]).unsigned(support.shadowTop);
    }
    if (call.callee === undefined) out.bytes(code.subarray(call.start, call.end));
    else out.byte(Op.call).unsigned(call.callee);
    if (site !== 0 && code[call.end] !== Op.unreachable)
      getOwnSlot().byte(Op.globalSet).unsigned(support.shadowTop);
  }

  const moves: RewrittenBody['moves'] = [];
  let copied = instructionsStart;
  function copyUpTo(end: number): void {
    moves.push([copied, out.length]);
    out.bytes(code.subarray(copied, end));
  }

  for (const operation of operations) {
    // The callee of a tail call takes over its caller's slot, as natively it does the frame.
    if (operation.opcode === Op.tailCall || operation.opcode === Op.tailCallIndirect) continue;
    copyUpTo(operation.start);
    copied = operation.end;
    if (operation.opcode === Op.memoryGrow) out.byte(Op.call).unsigned(support.growMemory);
    else if (operation.callee === shadowSlot) getOwnSlot();
    else writeCall(operation);
  }
  copyUpTo(fn.end);
  return { bytes: out.finish(), moves };
}
