/** These give a function edges that its IR does not show. */
const HIDDEN_EDGES = /\b(?:indirectbr|callbr|invoke)\b|setjmp/;

/** Blocks are numbered in the order written. A loop is taken to run from its header to the last jump back there. */
function hasNoJumpIntoLoop(edges: [from: number, to: number][], blockCount: number): boolean {
  const firstSource = new Array<number>(blockCount).fill(Infinity);
  const loopEnd = new Array<number>(blockCount).fill(-1);
  for (const [from, to] of edges) {
    firstSource[to] = Math.min(firstSource[to]!, from);
    if (from >= to) loopEnd[to] = Math.max(loopEnd[to]!, from);
  }
  const headers: number[] = [];
  for (let block = 0; block < blockCount; block++) {
    while (headers.length > 0 && loopEnd[headers.at(-1)!]! < block) headers.pop();
    if (firstSource[block]! < (headers.at(-1) ?? 0)) return false;
    if (loopEnd[block]! >= block) headers.push(block);
  }
  return true;
}

/**
 * Whether every loop in this LLVM IR has one entry. False when in doubt. Inlining keeps that true, and optimizing
 * may not.
 */
export function isReducible(ir: string): boolean {
  if (!ir.startsWith('; ModuleID') || HIDDEN_EDGES.test(ir)) return false;
  return ir.split(/^define /m).every((text) => {
    // The entry block has no label, or one that nothing jumps to.
    const blocks = new Map([['', 0]]);
    const jumps: [number, string][] = [];
    for (const [, label, target] of text.matchAll(/^("[^"\n]*"|[\w.$-]+):|\blabel %("[^"\n]*"|[\w.$-]+)/gm)) {
      if (label === undefined) jumps.push([blocks.size - 1, target!]);
      else blocks.set(label, blocks.size);
    }
    if (jumps.some(([, target]) => !blocks.has(target))) return false;
    return hasNoJumpIntoLoop(
      jumps.map(([from, target]) => [from, blocks.get(target)!]),
      blocks.size,
    );
  });
}
