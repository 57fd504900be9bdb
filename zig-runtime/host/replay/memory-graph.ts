// The allocations at a step, and the pointers that lead to them from the variables.
import { lastAtOrBefore } from '../../../common/text/search.ts';
import type { Cell } from '../values/read/read-value.ts';
import { PointerFinder } from './follow-pointers.ts';
import type { Allocation, Ledger } from './ledger.ts';
import type { NamedCell } from '../values/read/read-stack.ts';
import type { Paused } from './paused.ts';
import type { Block, MemoryGraph, Pointer } from './protocol.ts';

const MAX_BLOCKS = 3000;
const MAX_POINTERS = 20_000;
/** Only the nearest blocks are drawn one by one. */
const BLOCKS_WITH_VALUES = 100;

function finderOf(blocks: Iterable<Allocation>): (address: number) => Allocation | undefined {
  const sorted = [...blocks].sort((a, b) => a.address - b.address);
  return (address) => {
    const block = sorted[lastAtOrBefore(sorted.length, (index) => sorted[index]!.address, address)];
    return block && address < block.address + block.size ? block : undefined;
  };
}

export function readMemoryGraph(paused: Paused, { live, freed }: Ledger, roots: NamedCell[]): MemoryGraph {
  const [liveAt, freedAt] = [finderOf(live.values()), finderOf(freed.values())];
  const finder = new PointerFinder(paused);
  const blocks = new Map<number, Block>();
  const pointers: Pointer[] = [];
  function add({ id, size, step, place: { file, line } }: Allocation, state: Block['state']): Block {
    if (!blocks.has(id)) blocks.set(id, { id, size, step, file, line, state, type: null, value: '' });
    return blocks.get(id)!;
  }

  const seen = new Set<string>();
  const pending = roots.map(([name, cell]): [Pointer['from'], string, Cell] => [name, '', cell]);
  for (const [from, path, cell] of live.size + freed.size > 0 ? pending : []) {
    if (blocks.size >= MAX_BLOCKS || Math.max(seen.size, pointers.length) >= MAX_POINTERS) break;
    for (const target of finder.targetsIn(cell, path)) {
      const { address, size, label } = target;
      const owner = liveAt(address);
      const allocation = owner ?? freedAt(address);
      if (allocation) {
        const block = add(allocation, owner ? 'live' : 'freed');
        if (block.type === null && owner && blocks.size <= BLOCKS_WITH_VALUES)
          block.value = paused.describe([['', target.cell]], 0)[0]?.value ?? '';
        block.type ??= target.type;
        pointers.push({ from, label, to: block.id });
      }
      const key = `${address} ${size} ${target.type}`;
      if (seen.has(key) || (allocation && !owner) || paused.memory.problemAt(address, size)) continue;
      seen.add(key);
      // What a pointer to the stack or to a global leads to counts as part of its holder.
      for (const [name, inner] of target.cells)
        pending.push(owner ? [owner.id, name, inner] : [from, label + name, inner]);
    }
  }
  for (const allocation of live.values()) if (blocks.size < MAX_BLOCKS) add(allocation, 'live');
  const shown = [...blocks.values()];
  return {
    blocks: shown,
    pointers,
    omitted: live.size - shown.filter(({ state }) => state === 'live').length,
  };
}
