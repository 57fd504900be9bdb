// Up to LLVM 20, unoptimized code truncates an i64 to any narrower integer with `i32.wrap_i64`, even to one of
// 33 to 63 bits, which the code that follows takes for an i64. Such a module is invalid. That code passes every
// value through a local, so the repair is to drop the instruction and widen its local.
import { I32, I64, Op, skipInstruction } from '../wasm/instructions.ts';
import {
  ARITHMETIC_OPERANDS,
  ATOMIC_ACCESSES,
  PLAIN_ACCESSES,
  SIMD_ACCESSES,
} from '../wasm/memory-instructions.ts';
import type { DefinedFunction, Module } from '../wasm/module.ts';
import { Reader } from '../wasm/reader.ts';
import type { Body } from './function-body.ts';

/** Comparisons, arithmetic, conversions to i32, f32 and f64, and sign extensions. */
const TAKES_ONLY_I64 = [
  [0x50, 0x5a],
  [0x79, 0x8a],
  [0xa7, 0xa7],
  [0xb4, 0xb5],
  [0xb9, 0xba],
  [0xbf, 0xbf],
  [0xc2, 0xc4],
] as const;

/** i64x2.splat and i64x2.replace_lane. */
const SIMD_TAKES_I64 = [0x12, 0x1e];

type Types = (number | undefined)[];

/** The types of the topmost operands of the instruction at `at`, as far as an i64 can be among them. */
function operandTypes(module: Module, fn: DefinedFunction, locals: Types, at: number): Types {
  const reader = new Reader(module.code, at, fn.end);
  const opcode = reader.byte();
  if (TAKES_ONLY_I64.some(([first, last]) => opcode >= first && opcode <= last))
    return Array<number>(ARITHMETIC_OPERANDS[opcode]!).fill(I64);
  switch (opcode) {
    case Op.localSet:
      return [locals[reader.unsigned()]];
    case Op.select: {
      const type = reader.byte() === Op.localSet ? locals[reader.unsigned()] : undefined;
      return [type, type, I32];
    }
    case Op.return:
      return [...fn.type.results];
    case Op.end:
      return reader.done ? [...fn.type.results] : [];
    case Op.call:
    case Op.tailCall:
      return [...(module.functions[reader.unsigned() - module.imports.length]?.type.parameters ?? [])];
    case Op.callIndirect:
    case Op.tailCallIndirect:
      return [...(module.types[reader.unsigned()]?.parameters ?? []), undefined];
    case Op.atomic:
      return ATOMIC_ACCESSES[reader.unsigned()]?.operands ?? [];
    case Op.simd: {
      const operation = reader.unsigned();
      return SIMD_TAKES_I64.includes(operation) ? [I64] : (SIMD_ACCESSES[operation]?.operands ?? []);
    }
    default:
      return PLAIN_ACCESSES[opcode]?.operands ?? [];
  }
}

/** Changes the module's code and the body's locals in place, so that no address moves. */
export function repairTruncations(module: Module, fn: DefinedFunction, body: Body): void {
  const { code } = module;
  const declared = body.localRuns.flatMap(({ count, type }) => Array<number>(count).fill(type));
  const locals = [...fn.type.parameters, ...declared];
  const truncations = new Map<number, number>();
  const takenAsI64 = new Set<number>();
  /** The locals that the instructions just before have pushed. */
  let pushed: (number | undefined)[] = [];
  for (const reader = new Reader(code, body.instructionsStart, fn.end); !reader.done;) {
    const at = reader.position;
    const opcode = skipInstruction(reader);
    if (opcode === Op.localGet) pushed.push(new Reader(code, at + 1).unsigned());
    else if (opcode >= Op.i32Const && opcode <= Op.f64Const) pushed.push(undefined);
    // Before an indirect call, older releases narrow the callee on the stack.
    else if (opcode === Op.i32WrapI64 && code[at + 1] === Op.callIndirect) continue;
    else {
      if (opcode === Op.i32WrapI64 && code[at + 1] === Op.localSet)
        truncations.set(new Reader(code, at + 2).unsigned(), at);
      for (const type of operandTypes(module, fn, locals, at).toReversed()) {
        const local = pushed.pop();
        if (type === I64 && local !== undefined) takenAsI64.add(local);
      }
      pushed = [];
    }
  }
  const wrong = [...truncations].filter(([local]) => takenAsI64.has(local));
  if (wrong.length === 0) return;
  for (const [local, at] of wrong) {
    code[at] = Op.nop;
    locals[local] = I64;
  }
  body.localRuns = locals.slice(fn.type.parameters.length).map((type) => ({ count: 1, type }));
}
