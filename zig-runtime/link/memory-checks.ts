// The code that lowers a pointer to 32 bits and checks it. A failed check stores the pointer in a
// global and traps on the spot, so that the engine reports the place.
import { PageTable, PROTECTION_BYTES, PROTECTION_SHIFT } from '../artifact/layout.ts';
import { Bulk, I32, I64, NO_RESULT, Op } from '../wasm/instructions.ts';
import { Writer } from '../wasm/writer.ts';
import type { MemoryPlan } from './memory-plan.ts';

export interface CheckContext {
  plan: MemoryPlan;
  /** The indexes of those globals. */
  support: { badRead: number; badWrite: number };
}

export const pointerType = ({ isWide }: MemoryPlan): number => (isWide ? I64 : I32);

export const stop = (stopReason: number, reason: number): Uint8Array =>
  new Writer()
    .byte(Op.i32Const)
    .signed(reason)
    .byte(Op.globalSet)
    .unsigned(stopReason)
    .byte(Op.unreachable)
    .finish();

/** Takes a pointer from the operand stack, and leaves it in the local `pointer` if it may be used. */
export function writeCheck(
  out: Writer,
  { plan, support }: CheckContext,
  pointer: number,
  writes: boolean,
): void {
  out.byte(Op.localTee).unsigned(pointer);
  if (plan.checksFaults) {
    if (plan.isWide) out.byte(Op.i32WrapI64);
    out.byte(Op.i32Const).byte(PROTECTION_SHIFT).byte(Op.i32ShrU).byte(Op.i32Load8U).byte(0);
    out.unsigned(plan.staticEnd + (writes ? PageTable.unwritable : PageTable.unreadable));
    if (plan.isWide) out.byte(Op.localGet).unsigned(pointer);
  }
  if (plan.isWide) out.byte(Op.i64Const).byte(32).byte(Op.i64ShrU).byte(Op.i32WrapI64);
  if (plan.isWide && plan.checksFaults) out.byte(Op.i32Or);
  out.byte(Op.if).byte(NO_RESULT).byte(Op.localGet).unsigned(pointer);
  out.byte(Op.globalSet).unsigned(writes ? support.badWrite : support.badRead);
  out.byte(Op.unreachable).byte(Op.end);
}

/** The body of `(target, source or value, length) → ()`, which checks every page that it touches. */
export function bulkMemoryBody(context: CheckContext, kind: 'copy' | 'fill'): Uint8Array {
  const { isWide, checksFaults } = context.plan;
  const [target, second, length, at] = [0, 1, 2, 3];
  const [constant, add, or, below] = isWide
    ? [Op.i64Const, Op.i64Add, Op.i64Or, Op.i64LtU]
    : [Op.i32Const, Op.i32Add, Op.i32Or, Op.i32LtU];
  const narrowed = (local: number): number[] => [Op.localGet, local, ...(isWide ? [Op.i32WrapI64] : [])];
  const out = new Writer().bytes([1, 1, pointerType(context.plan)]);

  function checkRange(start: number, writes: boolean): void {
    if (checksFaults) {
      out.bytes([Op.localGet, start, Op.localSet, at, Op.loop, NO_RESULT, Op.localGet, at]);
      writeCheck(out, context, at, writes);
      out.bytes([Op.localGet, at, constant]).signed(PROTECTION_BYTES - 1);
      out.bytes([or, constant, 1, add, Op.localTee, at]);
      out.bytes([Op.localGet, start, Op.localGet, length, add, below, Op.brIf, 0, Op.end]);
    }
    if (!isWide) return;
    // A length with high bits set would otherwise shrink to its low ones.
    out.bytes([Op.localGet, start, Op.localGet, length, or]);
    writeCheck(out, { ...context, plan: { ...context.plan, checksFaults: false } }, at, writes);
  }

  // An empty slice may point anywhere.
  out.bytes([Op.localGet, length, isWide ? Op.i64Eqz : Op.i32Eqz, Op.brIf, 0]);
  if (isWide || checksFaults) {
    if (kind === 'copy') checkRange(second, false);
    checkRange(target, true);
  }
  out.bytes([...narrowed(target), ...(kind === 'copy' ? narrowed(second) : [Op.localGet, second])]);
  out.bytes([...narrowed(length), Op.prefixed, ...(kind === 'copy' ? [Bulk.copy, 0, 0] : [Bulk.fill, 0])]);
  return out.byte(Op.end).finish();
}
