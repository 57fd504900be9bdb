import { MalformedModule, type Reader } from './reader.ts';

export const I32 = 0x7f;
export const I64 = 0x7e;
export const F32 = 0x7d;
export const F64 = 0x7c;
export const V128 = 0x7b;
export const NO_RESULT = 0x40;

export const Op = {
  unreachable: 0x00,
  nop: 0x01,
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  catch: 0x07,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  brTable: 0x0e,
  return: 0x0f,
  call: 0x10,
  callIndirect: 0x11,
  tailCall: 0x12,
  tailCallIndirect: 0x13,
  catchAll: 0x19,
  drop: 0x1a,
  select: 0x1b,
  typedSelect: 0x1c,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  globalGet: 0x23,
  globalSet: 0x24,
  i32Load: 0x28,
  i32Load8U: 0x2d,
  i32Store: 0x36,
  i64Store: 0x37,
  memorySize: 0x3f,
  memoryGrow: 0x40,
  i32Const: 0x41,
  i64Const: 0x42,
  f32Const: 0x43,
  f64Const: 0x44,
  i32Eqz: 0x45,
  i32Eq: 0x46,
  i32LtS: 0x48,
  i32LtU: 0x49,
  i32GtU: 0x4b,
  i64Eqz: 0x50,
  i64LtS: 0x53,
  i64LtU: 0x54,
  i64GtU: 0x56,
  i32Add: 0x6a,
  i32Sub: 0x6b,
  i32Mul: 0x6c,
  i32And: 0x71,
  i32Or: 0x72,
  i32Xor: 0x73,
  i32Shl: 0x74,
  i32ShrU: 0x76,
  i64Add: 0x7c,
  i64Sub: 0x7d,
  i64And: 0x83,
  i64Or: 0x84,
  i64ShrU: 0x88,
  i32WrapI64: 0xa7,
  i64ExtendI32U: 0xad,
  prefixed: 0xfc,
  simd: 0xfd,
  atomic: 0xfe,
} as const;

/** Behind `Op.prefixed`. */
export const Bulk = { init: 8, copy: 10, fill: 11 } as const;

/** Behind `Op.atomic`. */
export const Atomic = { fence: 0x03, i32Load: 0x10, i32Add: 0x1e } as const;

/** How many LEB128 operands each opcode has; -1 where it is unknown or takes another kind. */
const OPERAND_COUNTS = new Int8Array(256).fill(-1);
for (const [first, last, count] of [
  [0x00, 0x01, 0], // unreachable, nop
  [0x02, 0x04, 1], // block, loop, if
  [0x05, 0x05, 0], // else
  [0x06, 0x09, 1], // try, catch, throw, rethrow: C's setjmp and longjmp
  [0x0b, 0x0b, 0], // end
  [0x0c, 0x0d, 1], // br, br_if
  [0x0f, 0x0f, 0], // return
  [0x10, 0x10, 1], // call
  [0x11, 0x11, 2], // call_indirect
  [0x12, 0x12, 1], // return_call
  [0x13, 0x13, 2], // return_call_indirect
  [0x18, 0x18, 1], // delegate
  [0x19, 0x1b, 0], // catch_all, drop, select
  [0x20, 0x26, 1], // locals, globals, table.get and table.set
  [0x28, 0x3e, 2], // loads and stores
  [0x3f, 0x42, 1], // memory.size, memory.grow, integer constants
  [0x45, 0xc4, 0], // arithmetic
] as const) {
  OPERAND_COUNTS.fill(count, first, last + 1);
}

/** The same for the instructions behind 0xfc: saturating truncation, then bulk memory. */
const PREFIXED_OPERAND_COUNTS = [0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 2, 1];

/** The same for those behind 0xfd, where a lane's index is like a number of one byte. */
const SIMD_OPERAND_COUNTS = new Uint8Array(256)
  .fill(2, 0x00, 0x0c) // loads and v128.store
  .fill(1, 0x15, 0x23) // extract_lane, replace_lane
  .fill(3, 0x54, 0x5c) // load_lane, store_lane
  .fill(2, 0x5c, 0x5e); // load_zero

function countSimdOperands(reader: Reader): number | undefined {
  const [CONSTANT, SHUFFLE] = [0x0c, 0x0d];
  const operation = reader.unsigned();
  if (operation === CONSTANT || operation === SHUFFLE) reader.skip(16);
  return SIMD_OPERAND_COUNTS[operation];
}

function countIrregularOperands(opcode: number, reader: Reader): number {
  if (opcode === Op.f32Const || opcode === Op.f64Const) {
    reader.skip(opcode === Op.f32Const ? 4 : 8);
    return 0;
  }
  if (opcode === Op.brTable) return reader.unsigned() + 1;
  if (opcode === Op.typedSelect) return reader.unsigned();
  if (opcode === Op.atomic) return reader.unsigned() === Atomic.fence ? 1 : 2;
  let count: number | undefined;
  if (opcode === Op.prefixed) count = PREFIXED_OPERAND_COUNTS[reader.unsigned()];
  else if (opcode === Op.simd) count = countSimdOperands(reader);
  if (count === undefined) throw new MalformedModule(`instruction 0x${opcode.toString(16)} is not supported`);
  return count;
}

/** Moves past one instruction of those that Zig emits for our target; returns its opcode. */
export function skipInstruction(reader: Reader): number {
  const opcode = reader.byte();
  let operands = OPERAND_COUNTS[opcode]!;
  if (operands < 0) operands = countIrregularOperands(opcode, reader);
  for (; operands > 0; operands--) while (reader.byte() >= 0x80);
  return opcode;
}

/** Whether control can reach the next instruction from elsewhere. */
export const isLabel = (opcode: number): boolean =>
  opcode === Op.loop ||
  opcode === Op.else ||
  opcode === Op.end ||
  opcode === Op.catch ||
  opcode === Op.catchAll;
