// Each copy of an inline loop has its own slot for a variable, and the debug information may put them all in one
// block. The code tells which is in use: the one that was last written to.
import { lastAtOrBefore } from '../../../common/text/search.ts';
import { Op, skipInstruction } from '../../wasm/instructions.ts';
import { ARITHMETIC_OPERANDS, PLAIN_ACCESSES } from '../../wasm/memory-instructions.ts';
import { Reader } from '../../wasm/reader.ts';
import type { Stretch } from './stretches.ts';

/** A store to the function's frame or the taking of an address in it, or else a call at a source position. */
export type CodeEvent = { address: number } & ({ offset: number } | { position: number });

export function readFrameUses(code: Uint8Array, start: number, end: number, frameBase: number): CodeEvent[] {
  const uses: CodeEvent[] = [];
  let operands: ('frame' | number | undefined)[] = [];
  for (const reader = new Reader(code, start, end); !reader.done;) {
    const address = reader.position;
    const immediates = new Reader(code, address + 1, end);
    const opcode = skipInstruction(reader);
    const access = PLAIN_ACCESSES[opcode];
    if (opcode === Op.localGet) operands.push(immediates.unsigned() === frameBase ? 'frame' : undefined);
    else if (opcode >= Op.i32Const && opcode <= Op.f64Const)
      operands.push(opcode <= Op.i64Const ? immediates.signed64() : undefined);
    else if (opcode === Op.localSet) operands.pop();
    else if (access) {
      const [base] = operands.splice(-1 - access.operands.length);
      immediates.unsigned();
      if (access.writes && base === 'frame') uses.push({ address, offset: immediates.unsigned64() });
      if (access.hasResult) operands.push(undefined);
    } else if (ARITHMETIC_OPERANDS[opcode]) {
      const [base, offset] = operands.splice(-ARITHMETIC_OPERANDS[opcode]);
      if (base === 'frame' && typeof offset === 'number') uses.push({ address, offset });
      operands.push(undefined);
    } else if (opcode !== Op.localTee) operands = [];
  }
  return uses;
}

interface State {
  offset: number | undefined;
  since: number;
  /** The calls since then. */
  positions: number[];
}

/**
 * Returns a function that gives, for an instruction, which of `offsets` is in use there. A copy may have no slot, so
 * once a call is made again, the last slot is not taken for the next copy's. `events` are in order.
 */
export function trackSlots(
  stretches: Stretch[],
  events: CodeEvent[],
  offsets: number[],
): (address: number) => number | undefined {
  function after(state: State, event: CodeEvent): State {
    if ('offset' in event) {
      const isNew = event.offset !== state.offset && offsets.includes(event.offset);
      return isNew ? { offset: event.offset, since: event.address, positions: [] } : state;
    }
    if (state.offset === undefined) return state;
    return state.positions.includes(event.position)
      ? { offset: undefined, since: event.address, positions: [] }
      : { ...state, positions: [...state.positions, event.position] };
  }

  const changes: [address: number, offset: number | undefined][] = [];
  const atEnd = new Map<Stretch, State>();
  let next = 0;
  stretches.forEach((stretch, index) => {
    let state: State = { offset: undefined, since: -1, positions: [] };
    for (const other of stretch.predecessors.map((before) => atEnd.get(before)!)) {
      if (
        other.since > state.since ||
        (other.since === state.since && other.positions.length > state.positions.length)
      )
        state = other;
    }
    changes.push([stretch.start, state.offset]);
    for (
      ;
      next < events.length && events[next]!.address < (stretches[index + 1]?.start ?? Infinity);
      next++
    ) {
      state = after(state, events[next]!);
      changes.push([events[next]!.address, state.offset]);
    }
    atEnd.set(stretch, state);
  });
  return (address) => changes[lastAtOrBefore(changes.length, (index) => changes[index]![0], address)]?.[1];
}
