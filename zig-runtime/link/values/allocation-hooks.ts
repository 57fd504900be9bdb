// Any allocation may turn out to be a leak, so each is a stop.
import type { LineRow } from '../dwarf-lines.ts';
import type { Operation } from '../function-body.ts';
import { pointerType } from '../memory-checks.ts';
import type { Insertion } from '../rewrite-body.ts';
import { I32, Op } from '../../wasm/instructions.ts';
import { RESIZED } from '../../artifact/value-layout.ts';
import type { ModuleContext } from './module-context.ts';
import { constant, withIndex } from './stop-code.ts';

const ALLOCATOR_FILE = 'std/mem/Allocator.zig';
const SCRATCH_LOCAL = 101;

/** The method of an allocator's table that this calls, if any. */
export function allocatorMethodAt(
  context: ModuleContext,
  rows: LineRow[],
  call: Operation,
): string | undefined {
  if (call.opcode !== Op.callIndirect) return undefined;
  const { file, sourceLine } = context.placeAt(rows, call.start);
  return file === ALLOCATOR_FILE ? /\bvtable\.(alloc|remap|resize|free)\(/.exec(sourceLine)?.[1] : undefined;
}

/** `resize` returns only whether it did, so `resizedSlice` gives code for the address. */
export function allocationHooks(
  context: ModuleContext,
  rows: LineRow[],
  calls: Operation[],
  resizedSlice?: (address: number) => number[] | undefined,
): Insertion[] {
  return calls.flatMap((call): Insertion[] => {
    const method = allocatorMethodAt(context, rows, call);
    if (!method || method === 'free') return [];
    const type = method === 'resize' ? I32 : pointerType(context.plan);
    const slice = method === 'resize' ? resizedSlice?.(call.start) : [];
    if (!slice || context.resultOfIndirect(call) !== type) return [];
    const write: Insertion['write'] = (out, scratch) => {
      const result = scratch(type, SCRATCH_LOCAL);
      const getResult = withIndex(Op.localGet, result);
      out.bytes(withIndex(Op.localTee, result));
      if (method === 'resize')
        out.bytes([...slice, ...constant(0), ...getResult, Op.i32Const, 1, Op.i32And, Op.select]);
      else out.bytes([...getResult, ...(type === I32 ? [] : [Op.i32WrapI64])]);
      out.bytes(constant(method === 'alloc' ? 0 : RESIZED)).bytes(withIndex(Op.call, context.code.allocated));
    };
    return [{ start: call.end, end: call.end, write }];
  });
}
