import { Op, skipInstruction } from '../wasm/instructions.ts';
import type { DefinedFunction } from '../wasm/module.ts';
import { MalformedModule, Reader } from '../wasm/reader.ts';

/** Twenty times what an engine takes. */
const MAX_LOCALS = 1_000_000;

/** An instruction that the post-link step rewrites: a call, or `memory.grow`. */
export interface Operation {
  opcode: number;
  start: number;
  end: number;
  /** The function that a direct call names. */
  callee: number | undefined;
}

export interface Body {
  /** Locals are declared as runs of one type. */
  localRuns: { count: number; type: number }[];
  instructionsStart: number;
  operations: Operation[];
  /** For each local, how many instructions set it. A parameter counts as set once more. */
  assignments: number[];
}

export function readBody(code: Uint8Array, { start, end, parameterCount }: DefinedFunction): Body {
  const reader = new Reader(code, start, end);
  const localRuns = reader.vector(() => ({ count: reader.unsigned(), type: reader.byte() }));
  const localCount = localRuns.reduce((total, { count }) => total + count, parameterCount);
  if (localCount > MAX_LOCALS) throw new MalformedModule('a function has too many local variables');
  const assignments = Array<number>(localCount).fill(0).fill(1, 0, parameterCount);
  const body: Body = { localRuns, instructionsStart: reader.position, operations: [], assignments };
  while (!reader.done) {
    const at = reader.position;
    if (code[at] === Op.localSet || code[at] === Op.localTee) {
      reader.byte();
      assignments[reader.unsigned()]!++;
      continue;
    }
    const opcode = skipInstruction(reader);
    if (!(opcode >= Op.call && opcode <= Op.tailCallIndirect) && opcode !== Op.memoryGrow) continue;
    const isDirect = opcode === Op.call || opcode === Op.tailCall;
    const callee = isDirect ? new Reader(code, at + 1).unsigned() : undefined;
    body.operations.push({ opcode, start: at, end: reader.position, callee });
  }
  return body;
}
