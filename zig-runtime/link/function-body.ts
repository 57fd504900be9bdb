import { Op, skipInstruction } from '../wasm/instructions.ts';
import type { DefinedFunction } from '../wasm/module.ts';
import { Reader } from '../wasm/reader.ts';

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
}

export function readBody(code: Uint8Array, { start, end }: DefinedFunction): Body {
  const reader = new Reader(code, start, end);
  const localRuns = reader.vector(() => ({ count: reader.unsigned(), type: reader.byte() }));
  const body: Body = { localRuns, instructionsStart: reader.position, operations: [] };
  while (!reader.done) {
    const at = reader.position;
    const opcode = skipInstruction(reader);
    if (!(opcode >= Op.call && opcode <= Op.tailCallIndirect) && opcode !== Op.memoryGrow) continue;
    const isDirect = opcode === Op.call || opcode === Op.tailCall;
    const callee = isDirect ? new Reader(code, at + 1).unsigned() : undefined;
    body.operations.push({ opcode, start: at, end: reader.position, callee });
  }
  return body;
}
