// Finds the instructions of a function that lowering or the fault checks must change. Most accesses
// go to the function's own frame or to a global, and those need no check.
import { NULL_PAGES_END, PROTECTION_BYTES } from '../artifact/layout.ts';
import { Bulk, isLabel, Op, skipInstruction } from '../wasm/instructions.ts';
import {
  ARITHMETIC_OPERANDS,
  ATOMIC_ACCESSES,
  PLAIN_ACCESSES,
  SIMD_ACCESSES,
  type AccessShape,
} from '../wasm/memory-instructions.ts';
import { Reader } from '../wasm/reader.ts';
import type { Body } from './function-body.ts';
import { constant, KnownValues, IN_FRAME, staysInFrame } from './known-values.ts';
import type { MemoryPlan } from './memory-plan.ts';

/** The code from `start` to `end` is replaced. */
export type MemoryEdit = { start: number; end: number } & (
  | {
      kind: 'access';
      shape: AccessShape;
      /** Where the instruction's offset begins. */
      offsetStart: number;
      offset: number;
      isChecked: boolean;
    }
  /** After the instruction that makes an address which needs no check. */
  | { kind: 'narrow' }
  /** Before an indirect call. */
  | { kind: 'narrowCallee' }
  /** After a function has made room for its frame. */
  | { kind: 'checkStack' }
  /** These two only drop the linker's padding. */
  | { kind: 'constant'; value: number }
  | { kind: 'global'; index: number }
  | { kind: 'size' | 'copy' | 'fill' | 'init' }
);

const BULK_EDITS = { [Bulk.init]: 'init', [Bulk.copy]: 'copy', [Bulk.fill]: 'fill' } as const;
const PREFIXED_ACCESSES: Record<number, (AccessShape | undefined)[]> = {
  [Op.atomic]: ATOMIC_ACCESSES,
  [Op.simd]: SIMD_ACCESSES,
};
export const STACK_POINTER = 0;
/** The linker leaves an address at least this long, whatever its value. */
const PADDED_CONSTANT_BYTES = 6;

export function findMemoryEdits(code: Uint8Array, body: Body, end: number, plan: MemoryPlan): MemoryEdit[] {
  const { isWide, checksFaults, constants, staticEnd } = plan;
  const guardsPointers = isWide || checksFaults;
  const edits: MemoryEdit[] = [];
  const values = new KnownValues(body.assignments);
  const reader = new Reader(code, body.instructionsStart, end);
  // A check stays valid until a call, which may free the memory, or a label, which other paths reach.
  let stretch = 1;
  let hasFrame = false;

  const isGlobal = (address: number, writes: boolean): boolean =>
    address >= NULL_PAGES_END &&
    address < staticEnd &&
    !(writes && address >= constants[0] && address < constants[1]);

  function access(start: number, shape: AccessShape): void {
    reader.unsigned();
    const offsetStart = reader.position;
    const offset = reader.unsigned64();
    const end = reader.position;
    for (let count = shape.operands.length; count > 0; count--) values.pop();
    const isFollowed = !values.isEmpty;
    const address = values.pop();
    let isChecked = true;
    if (address?.isInFrame) isChecked = offset >= staticEnd;
    else if (plan.trustsPointers && isFollowed) isChecked = false;
    else if (address && isGlobal(address.constant + offset, shape.writes)) isChecked = address.constant < 0;
    else if (address && offset < PROTECTION_BYTES) {
      isChecked = (shape.writes ? address.writtenIn : address.readIn) !== stretch;
      address.readIn = stretch;
      if (shape.writes) address.writtenIn = stretch;
    }
    if (isWide && !isChecked) edits.push({ kind: 'narrow', start: values.poppedEnd, end: values.poppedEnd });
    // The linker pads an offset, to more than the five bytes that a 32-bit engine takes.
    if (isChecked ? guardsPointers : end - offsetStart > 2)
      edits.push({ kind: 'access', start, end, shape, offsetStart, offset, isChecked });
    if (shape.hasLane) reader.skip(1);
    if (shape.hasResult) values.push(undefined, reader.position);
  }

  function other(start: number, opcode: number): void {
    const operand = code[start + 1]!;
    reader.position = start;
    skipInstruction(reader);
    const end = reader.position;
    values.forgetStack();
    if (opcode === Op.call || isLabel(opcode)) stretch++;
    else if (opcode === Op.callIndirect || opcode === Op.tailCallIndirect) {
      stretch++;
      if (plan.hasWideTable) edits.push({ kind: 'narrowCallee', start, end: start });
    } else if (opcode === Op.memorySize) {
      if (isWide || plan.hasThreads) edits.push({ kind: 'size', start, end });
    } else if (opcode === Op.prefixed && operand in BULK_EDITS) {
      const kind = BULK_EDITS[operand as keyof typeof BULK_EDITS];
      if (kind === 'init' ? isWide : guardsPointers) edits.push({ kind, start, end });
    } else if (opcode === Op.globalSet) {
      const index = new Reader(code, start + 1).unsigned();
      edits.push({ kind: 'global', start, end, index });
      if (index === STACK_POINTER && plan.hasThreads && !hasFrame)
        edits.push({ kind: 'checkStack', start: end, end });
      hasFrame ||= index === STACK_POINTER;
    }
  }

  while (!reader.done) {
    const start = reader.position;
    const opcode = reader.byte();
    if (opcode === Op.localGet) {
      values.push(values.local(reader.unsigned()), reader.position);
    } else if (opcode === Op.localSet || opcode === Op.localTee) {
      const index = reader.unsigned();
      values.assign(index, values.pop());
      if (opcode === Op.localTee) values.push(values.local(index), reader.position);
    } else if (opcode === Op.i32Const || opcode === Op.i64Const) {
      const value = reader.signed64();
      const end = reader.position;
      if (end - start >= PADDED_CONSTANT_BYTES && value >= 0 && value < staticEnd)
        edits.push({ kind: 'constant', start, end, value });
      values.push(constant(value), end);
    } else if (PLAIN_ACCESSES[opcode]) {
      access(start, PLAIN_ACCESSES[opcode]);
    } else if (ARITHMETIC_OPERANDS[opcode] === 2) {
      const right = values.pop();
      const left = values.pop();
      const isOffset =
        left &&
        right &&
        (isWide
          ? opcode === Op.i64Add || opcode === Op.i64Sub || (opcode === Op.i64And && right.constant < 0)
          : opcode === Op.i32Add || opcode === Op.i32Sub || (opcode === Op.i32And && right.constant < 0)) &&
        staysInFrame(left, right);
      values.push(isOffset ? IN_FRAME : undefined, reader.position);
    } else if (ARITHMETIC_OPERANDS[opcode] === 1) {
      values.pop();
      values.push(undefined, reader.position);
    } else if (opcode === Op.globalGet) {
      const index = reader.unsigned();
      edits.push({ kind: 'global', start, end: reader.position, index });
      values.push(index === STACK_POINTER ? IN_FRAME : undefined, reader.position);
    } else {
      const shape = PREFIXED_ACCESSES[opcode]?.[reader.unsigned()];
      if (shape) access(start, shape);
      else other(start, opcode);
    }
  }
  return edits;
}
