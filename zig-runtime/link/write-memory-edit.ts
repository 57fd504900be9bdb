import { StopReason } from '../artifact/format.ts';
import { PROTECTION_BYTES } from '../artifact/layout.ts';
import { I32, I64, NO_RESULT, Op } from '../wasm/instructions.ts';
import type { Writer } from '../wasm/writer.ts';
import { pointerType, stop, writeCheck } from './memory-checks.ts';
import { STACK_POINTER, type MemoryEdit } from './memory-edits.ts';
import type { MemoryPlan } from './memory-plan.ts';
import type { SupportCode } from './support-code.ts';

/** The index of a spare local of `type`. Those with another `nth` are different ones. */
export type Scratch = (type: number, nth: number) => number;

const HIGH_BITS = [Op.i64Const, 32, Op.i64ShrU];

/** Lets `work` get at the operand that lies below those of `types`. */
function below(out: Writer, types: number[], scratch: Scratch, work: () => void): void {
  for (let at = types.length - 1; at >= 0; at--) out.byte(Op.localSet).unsigned(scratch(types[at]!, at + 1));
  work();
  types.forEach((type, at) => out.byte(Op.localGet).unsigned(scratch(type, at + 1)));
}

export function writeMemoryEdit(
  out: Writer,
  context: { code: Uint8Array; plan: MemoryPlan; support: SupportCode },
  edit: MemoryEdit,
  scratch: Scratch,
): void {
  const { code, plan, support } = context;
  switch (edit.kind) {
    case 'narrow':
      out.byte(Op.i32WrapI64);
      break;
    case 'constant':
      out.byte(code[edit.start]!).signed64(edit.value);
      break;
    case 'global':
      out.byte(code[edit.start]!).unsigned(edit.index);
      break;
    case 'access': {
      // A small offset stays within the object that the pointer leads to. A large one may be the
      // address of a global, and the pointer only an index.
      const addsOffset = edit.isChecked && edit.offset >= PROTECTION_BYTES;
      if (edit.isChecked) {
        below(out, edit.shape.operands, scratch, () => {
          const pointer = scratch(pointerType(plan), 0);
          if (addsOffset && plan.isWide)
            out
              .byte(Op.i64Const)
              .signed64(Math.min(edit.offset, 2 ** 48))
              .byte(Op.i64Add);
          else if (addsOffset) out.byte(Op.i32Const).signed(edit.offset).byte(Op.i32Add);
          writeCheck(out, context, pointer, edit.shape.writes);
          out.byte(Op.localGet).unsigned(pointer);
          if (plan.isWide) out.byte(Op.i32WrapI64);
        });
      }
      out.copy(code, edit.start, edit.offsetStart).unsigned(addsOffset ? 0 : edit.offset);
      break;
    }
    case 'narrowCallee': {
      // With high bits set it becomes an index past the end of any table.
      const callee = scratch(I64, 0);
      out.byte(Op.localTee).unsigned(callee).bytes([Op.i32WrapI64, Op.i32Const]).signed(-1);
      out
        .byte(Op.localGet)
        .unsigned(callee)
        .bytes([...HIGH_BITS, Op.i64Eqz, Op.select]);
      break;
    }
    case 'checkStack':
      out.byte(Op.globalGet).unsigned(STACK_POINTER).byte(Op.globalGet).unsigned(support.stackLimit);
      out.bytes([plan.isWide ? Op.i64LtS : Op.i32LtS, Op.if, NO_RESULT]);
      out.bytes(stop(support.stopReason, StopReason.stackOverflow)).byte(Op.end);
      break;
    case 'init':
      below(out, [I32, I32], scratch, () => out.byte(Op.i32WrapI64));
      out.copy(code, edit.start, edit.end);
      break;
    case 'size':
      out.byte(Op.call).unsigned(support.memorySize);
      break;
    default:
      out.byte(Op.call).unsigned(edit.kind === 'copy' ? support.copyMemory : support.fillMemory);
  }
}
