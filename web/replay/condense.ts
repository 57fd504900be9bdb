// Makes a heap small enough to draw: many blocks that are alike become one box.
import type { Block, MemoryGraph } from '../../zig-runtime/host/replay/protocol.ts';

/** Of blocks that are alike: this many are all drawn, and of more only the nearest few. */
const MAX_ALIKE = 8;
const NEAREST = 3;
const MAX_BOXES = 60;

export interface Box {
  id: string;
  /** Without blocks, it is a variable. */
  blocks: Block[];
}

export interface Arrow {
  from: string;
  to: string;
  label: string;
  isDangling: boolean;
}

export function condense({ blocks, pointers }: MemoryGraph): { boxes: Box[]; arrows: Arrow[] } {
  const kindOf = ({ file, line, state }: Block): string => `${state} ${file}:${line}`;
  const counts = new Map<string, number>();
  for (const block of blocks) counts.set(kindOf(block), (counts.get(kindOf(block)) ?? 0) + 1);
  const named = new Set(
    pointers
      .filter(({ from, label }) => typeof from === 'string' && !label.includes('['))
      .map(({ to }) => to),
  );

  const boxes = new Map<string, Box>();
  const boxOf = new Map<number, Box>();
  const drawn = new Map<string, number>();
  for (const block of blocks) {
    const kind = kindOf(block);
    const before = drawn.get(kind) ?? 0;
    const room = counts.get(kind)! <= MAX_ALIKE || named.has(block.id) ? MAX_ALIKE : NEAREST;
    const isAlone = before < room && boxes.size < MAX_BOXES;
    if (isAlone) drawn.set(kind, before + 1);
    const id = isAlone ? `#${block.id}` : `#${kind}`;
    if (!boxes.has(id)) boxes.set(id, { id, blocks: [] });
    boxOf.set(block.id, boxes.get(id)!);
    boxes.get(id)!.blocks.push(block);
  }

  const arrows = new Map<string, Arrow>();
  for (const { from: source, to: target, label } of pointers) {
    const from = typeof source === 'string' ? source : boxOf.get(source)!.id;
    const {
      id: to,
      blocks: [first],
    } = boxOf.get(target)!;
    if (!boxes.has(from)) boxes.set(from, { id: from, blocks: [] });
    if (from !== to && !arrows.has(`${from}\n${to}`))
      arrows.set(`${from}\n${to}`, { from, to, label, isDangling: first!.state === 'freed' });
  }
  return { boxes: [...boxes.values()], arrows: [...arrows.values()] };
}
