import { Atomic, F32, F64, I32, I64, Op, V128 } from './instructions.ts';

/** What a load, a store or an atomic instruction does with the operand stack. */
export interface AccessShape {
  /** The types of the operands that lie above the address. */
  operands: number[];
  writes: boolean;
  hasResult: boolean;
  /** A lane's index follows the offset. */
  hasLane?: boolean;
}

const LOAD: AccessShape = { operands: [], writes: false, hasResult: true };
const store = (type: number): AccessShape => ({ operands: [type], writes: true, hasResult: false });
const update = (...operands: number[]): AccessShape => ({ operands, writes: true, hasResult: true });

/** By opcode. */
export const PLAIN_ACCESSES: (AccessShape | undefined)[] = Array<undefined>(256).fill(undefined);
PLAIN_ACCESSES.fill(LOAD, Op.i32Load, Op.i32Store);
[I32, I64, F32, F64, I32, I32, I64, I64, I64].forEach((type, index) => {
  PLAIN_ACCESSES[Op.i32Store + index] = store(type);
});

/** Each atomic operation comes in these seven sizes, in this order. */
const ATOMIC_TYPES = [I32, I64, I32, I32, I64, I64, I64];
const READ_MODIFY_WRITE_OPERATIONS = 6;

/** By the number behind the atomic prefix. */
export const ATOMIC_ACCESSES: (AccessShape | undefined)[] = [
  { ...LOAD, operands: [I32] }, // notify
  { ...LOAD, operands: [I32, I64] }, // wait32
  { ...LOAD, operands: [I64, I64] }, // wait64
  ...Array<undefined>(Atomic.i32Load - Atomic.fence).fill(undefined),
  ...ATOMIC_TYPES.map(() => LOAD),
  ...ATOMIC_TYPES.map(store),
  ...Array.from({ length: READ_MODIFY_WRITE_OPERATIONS }, () =>
    ATOMIC_TYPES.map((type) => update(type)),
  ).flat(),
  ...ATOMIC_TYPES.map((type) => update(type, type)), // cmpxchg
];

/** By the number behind the SIMD prefix. */
export const SIMD_ACCESSES = Array<AccessShape | undefined>(256)
  .fill(LOAD, 0x00, 0x0b)
  .fill(store(V128), 0x0b, 0x0c)
  .fill({ ...LOAD, operands: [V128], hasLane: true }, 0x54, 0x58)
  .fill({ ...store(V128), hasLane: true }, 0x58, 0x5c)
  .fill(LOAD, 0x5c, 0x5e);

/** How many operands each arithmetic instruction takes, by opcode; 0 for other instructions. */
export const ARITHMETIC_OPERANDS = new Uint8Array(256).fill(1, Op.i32Eqz, 0xc5);
for (const [first, last] of [
  [0x46, 0x4f], // i32 comparisons
  [0x51, 0x66], // i64 and float comparisons
  [0x6a, 0x78], // i32.add to i32.rotr
  [0x7c, 0x8a], // i64.add to i64.rotr
  [0x92, 0x98], // f32.add to f32.copysign
  [0xa0, 0xa6], // f64.add to f64.copysign
] as const) {
  ARITHMETIC_OPERANDS.fill(2, first, last + 1);
}
