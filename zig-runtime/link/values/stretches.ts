// A function's code as a graph of its branches.
import { Op, skipInstruction } from '../../wasm/instructions.ts';
import { Reader } from '../../wasm/reader.ts';

/** These have the source line of whatever code lies before them. */
const NEUTRAL = new Set<number>([
  ...[Op.block, Op.br, Op.loop, Op.end],
  ...[Op.localGet, Op.localSet, Op.i32Const, Op.i64Const],
]);

/** Instructions that run one after another, and have one source position. */
export interface Stretch {
  start: number;
  isNeutral: boolean;
  /** Without the branches that repeat a loop. */
  predecessors: Stretch[];
}

export function readStretches(
  code: Uint8Array,
  start: number,
  end: number,
  rowStarts: Set<number>,
): Stretch[] {
  const stretches: Stretch[] = [];
  /** For each open block, the stretches that branch to its end. */
  const labels: (Stretch[] | undefined)[] = [];
  let arriving: Stretch[] | undefined = [];
  for (const reader = new Reader(code, start, end); !reader.done;) {
    const at = reader.position;
    if (arriving || rowStarts.has(at))
      stretches.push({ start: at, isNeutral: true, predecessors: arriving ?? [stretches.at(-1)!] });
    arriving = undefined;
    const current = stretches.at(-1)!;
    const opcode = skipInstruction(reader);
    current.isNeutral &&= NEUTRAL.has(opcode);

    if (opcode === Op.block) labels.push([]);
    else if (opcode === Op.loop) labels.push(undefined);
    else if (opcode === Op.if) {
      labels.push([current]);
      arriving = [current];
    } else if (opcode === Op.else) arriving = labels.at(-1)!.splice(0, 1, current);
    else if (opcode === Op.end) arriving = [current, ...(labels.pop() ?? [])];
    else if (opcode === Op.unreachable || opcode === Op.return) arriving = [];
    else if (opcode === Op.br || opcode === Op.brIf || opcode === Op.brTable) {
      const operands = new Reader(code, at + 1, reader.position);
      if (opcode === Op.brTable) operands.unsigned();
      while (!operands.done) labels.at(-1 - operands.unsigned())?.push(current);
      arriving = opcode === Op.brIf ? [current] : [];
    }
  }
  return stretches;
}
