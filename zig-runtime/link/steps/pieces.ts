// A function's code as a graph of pieces, each of which has one source position and one way in.
import { rowAt, type LineRow } from '../dwarf-lines.ts';
import { readStretches } from '../values/stretches.ts';
import { Op, skipInstruction } from '../../wasm/instructions.ts';
import { Reader } from '../../wasm/reader.ts';

const [BLOCK, TRY, BR] = [0x02, 0x06, 0x0c];

export interface Loop {
  start: number;
  end: number;
  /** The branches that repeat it. */
  repeats: number[];
}

export interface Piece {
  /** Where a hook may go: past the instructions that only give the code its structure. Undefined if it has no line. */
  at: number | undefined;
  /** It does nothing but branch and move values between wasm locals. */
  isNeutral: boolean;
  calls: number;
  loopDepth: number;
  /** Its place in the function. Edges only lead to later pieces, since those that repeat a loop are left out. */
  order: number;
  predecessors: Piece[];
  successors: Piece[];
  /** The next piece follows with no branch or label between them. */
  runsOn: boolean;
}

export function readPieces(
  code: Uint8Array,
  start: number,
  end: number,
  rows: LineRow[],
): { pieces: Piece[]; loops: Loop[] } {
  const starts = new Set(rows.flatMap(({ address, unplacedFrom }) => [address, unplacedFrom ?? address]));
  for (const reader = new Reader(code, start, end); !reader.done;)
    if (skipInstruction(reader) === Op.loop) starts.add(reader.position);
  const stretches = readStretches(code, start, end, starts);
  const orders = new Map(stretches.map((stretch, order) => [stretch, order]));

  const pieces: Piece[] = [];
  const loops: Loop[] = [];
  const labels: (Loop | undefined)[] = [];
  let loopDepth = 0;
  for (const [order, stretch] of stretches.entries()) {
    const predecessors = stretch.predecessors.map((each) => pieces[orders.get(each)!]!);
    const { isNeutral } = stretch;
    const piece: Piece = {
      ...{ at: undefined, isNeutral, calls: 0, loopDepth, order },
      ...{ predecessors, successors: [], runsOn: true },
    };
    for (const each of predecessors) each.successors.push(piece);
    pieces.push(piece);
    const { column, unplacedFrom = Infinity } = rowAt(rows, stretch.start);
    const hasLine = column > 0 && stretch.start < unplacedFrom;
    for (const reader = new Reader(code, stretch.start, stretches[order + 1]?.start ?? end); !reader.done;) {
      const at = reader.position;
      const opcode = skipInstruction(reader);
      if (opcode === BLOCK || opcode === TRY || opcode === Op.if) labels.push(undefined);
      else if (opcode === Op.loop) {
        loops.push({ start: at, end, repeats: [] });
        labels.push(loops.at(-1));
        loopDepth++;
      } else if (opcode === Op.end) {
        const loop = labels.pop();
        if (loop) [loop.end, loopDepth] = [at, loopDepth - 1];
      } else if (hasLine) piece.at ??= at;
      if (opcode === BR) labels.at(-1 - new Reader(code, at + 1).unsigned())?.repeats.push(at);
      if (opcode >= Op.call && opcode <= Op.tailCallIndirect) piece.calls++;
      if (opcode === Op.unreachable || (opcode >= Op.end && opcode <= Op.return)) piece.runsOn = false;
    }
  }
  return { pieces, loops };
}

/** All that can be reached from `start` through pieces that pass `isOpen`. */
export function walk(
  start: Piece,
  direction: 'predecessors' | 'successors',
  isOpen: (piece: Piece) => boolean,
): Set<Piece> {
  const seen = new Set([start]);
  for (const piece of seen) for (const next of piece[direction]) if (isOpen(next)) seen.add(next);
  return seen;
}

/** Whether a path leads to `piece` from one of `sources`, none of which comes before `earliest`. */
export function follows(piece: Piece, sources: Set<Piece>, earliest: number): boolean {
  const seen = new Set([piece]);
  for (const { predecessors } of seen) {
    for (const before of predecessors) {
      if (sources.has(before)) return true;
      if (before.order > earliest) seen.add(before);
    }
  }
  return false;
}
