// The functions that a program with values calls at its stops. They stay in wasm unless the host wants the stop.
import type { MemoryPlan } from '../memory-plan.ts';
import type { SupportCode } from '../support-code.ts';
import { Atomic, I32, I64, NO_RESULT, Op } from '../../wasm/instructions.ts';
import { Writer } from '../../wasm/writer.ts';
import * as layout from '../../artifact/value-layout.ts';

const { Area, Note } = layout;
const WORD_ALIGNED = 2;

export const constant = (value: number): number[] => [Op.i32Const, ...new Writer(8).signed(value).finish()];
export const withIndex = (opcode: number, index: number): number[] => [
  opcode,
  ...new Writer(8).unsigned(index).finish(),
];
export const access = (opcode: number, offset: number): number[] => [
  opcode,
  ...withIndex(WORD_ALIGNED, offset),
];

export interface StopCode {
  /** The global that has the stop of the error that was last returned, or 0. */
  returning: number;
  /** `(view) → stop` */
  stop: number;
  /** The same, but it gives `returning` if that is set. */
  stopUnlessReturning: number;
  /** `(trace, site, stop, frame) → ()`, in place of `builtin.returnError`. */
  recordError: number;
  /** `(address, RESIZED or 0) → ()` */
  allocated: number;
}

// prettier-ignore
export function addStopCode(support: SupportCode, plan: MemoryPlan, hostImport: number): StopCode {
  const area = layout.valuesAt(plan.staticEnd);
  const get = (local: number): number[] => [Op.localGet, local];
  const call = (index: number): number[] => withIndex(Op.call, index);
  const add = (parameters: number[], results: number[], locals: number, code: number[]): number =>
    support.addFunction(parameters, results, Uint8Array.of(1, locals, I32, ...code, Op.end));
  const returning = support.addGlobal(I32, 0);

  /** Leaves the note's place in the local `note`. */
  const writeNote = (key: number, note: number, words: [word: number, value: number[]][]): number[] => [
    ...get(key), ...constant(layout.NOTE_MULTIPLIER), Op.i32Mul,
    ...constant(layout.NOTE_SHIFT), Op.i32ShrU, ...constant(layout.NOTE_MASK), Op.i32And, Op.localSet, note,
    ...[[Note.key, get(key)] as const, ...words].flatMap(([word, value]) =>
      [...get(note), ...value, ...access(Op.i32Store, area + Area.notes + 4 * word)]),
  ];

  const loadArea = (offset: number): number[] => [...constant(0), ...access(Op.i32Load, area + offset)];
  const count = plan.hasThreads
    ? [...constant(0), ...constant(1), Op.atomic, ...access(Atomic.i32Add, area + Area.stopCount),
       ...constant(1), Op.i32Add, Op.localSet, 1]
    : [...constant(0), ...loadArea(Area.stopCount), ...constant(1), Op.i32Add, Op.localTee, 1,
       ...access(Op.i32Store, area + Area.stopCount)];
  const stop = add([I32], [I32], 1, [
    ...count,
    ...get(0), Op.i32Load8U, ...withIndex(0, area + Area.muted), Op.i32Eqz,
    ...get(1), ...loadArea(Area.wantedStop), Op.i32Eq, Op.i32Or,
    Op.if, NO_RESULT, ...get(0), ...get(1), ...call(hostImport), Op.end,
    ...get(1),
  ]);

  const getReturning = withIndex(Op.globalGet, returning);
  const stopUnlessReturning = add([I32], [I32], 0, [
    ...getReturning, Op.if, I32, ...getReturning, Op.else, ...get(0), ...call(stop), Op.end,
  ]);

  const [trace, site, ownStop, frame, entry, note] = [0, 1, 2, 3, 4, 5];
  const wordShift = plan.isWide ? 3 : 2;
  const loadTrace = (word: number): number[] =>
    [...get(trace), ...(plan.isWide ? [Op.i32WrapI64] : []), ...access(Op.i32Load, word << wordShift)];
  const [index, addresses, capacity] = [loadTrace(0), loadTrace(1), loadTrace(2)];
  const recordError = add([plan.isWide ? I64 : I32, I32, I32, I32], [], 2, [
    ...get(ownStop), ...withIndex(Op.globalSet, returning),
    ...index, ...capacity, Op.i32LtU, Op.if, NO_RESULT,
    ...addresses, ...index, ...constant(wordShift), Op.i32Shl, Op.i32Add, Op.localSet, entry,
    ...writeNote(entry, note, [
      [Note.stop, get(ownStop)], [Note.slot, withIndex(Op.globalGet, support.shadowTop)], [Note.frame, get(frame)],
    ]),
    Op.end,
    ...get(trace), ...get(site), ...call(support.recordError),
  ]);

  const allocated = add([I32, I32], [], 2, [
    ...get(0), Op.i32Eqz, Op.brIf, 0,
    ...constant(0), ...call(stop), Op.localSet, 2,
    ...get(0), ...get(1), Op.i32Or, Op.localSet, 0,
    ...writeNote(0, 3, [[Note.stop, get(2)]]),
  ]);
  return { returning, stop, stopUnlessReturning, recordError, allocated };
}
