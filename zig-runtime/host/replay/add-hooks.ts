// Puts code into an artifact as it is loaded, at the offsets that its step table gives.
import { lastAtOrBefore } from '../../../common/text/search.ts';
import type { Manifest } from '../../artifact/format.ts';
import { Reader } from '../../wasm/reader.ts';
import { SectionId, type Sections } from '../../wasm/sections.ts';
import { Writer } from '../../wasm/writer.ts';

export interface CodeEdit {
  /** In the code section. */
  offset: number;
  code: number[];
  /** How many bytes it replaces. Without any, it must leave the operand stack as it finds it. */
  replaces?: number;
}

/**
 * Changes `sections`, and moves the offsets of `manifest` with the code. `addedBodies` are for functions that the
 * caller has declared.
 */
export function addHooks(
  sections: Sections,
  manifest: Pick<Manifest, 'trapSites' | 'supportOffset'>,
  unsorted: CodeEdit[],
  addedBodies: Uint8Array[] = [],
): void {
  const edits = unsorted.toSorted((a, b) => a.offset - b.offset || (a.replaces ?? 0) - (b.replaces ?? 0));
  const code = sections.standard.get(SectionId.code)!;
  const reader = new Reader(code);
  const count = reader.unsigned();
  const out = new Writer(2 * code.length).unsigned(count + addedBodies.length);
  const moves: [from: number, to: number][] = [];
  for (let index = 0, next = 0; index < count; index++) {
    moves.push([reader.position, out.length]);
    const size = reader.unsigned();
    let copied = reader.position;
    reader.skip(size);
    const first = next;
    while (next < edits.length && edits[next]!.offset < reader.position) next++;
    const own = edits.slice(first, next);
    out.unsigned(own.reduce((total, edit) => total + edit.code.length - (edit.replaces ?? 0), size));
    for (const edit of own) {
      moves.push([copied, out.length]);
      out.copy(code, copied, edit.offset).bytes(edit.code);
      copied = edit.offset + (edit.replaces ?? 0);
    }
    moves.push([copied, out.length]);
    out.copy(code, copied, reader.position);
  }
  for (const body of addedBodies) out.sized(body);
  sections.standard.set(SectionId.code, out.finish());

  function moved(offset: number): number {
    const [from, to] = moves[lastAtOrBefore(moves.length, (index) => moves[index]![0], offset)]!;
    return to + offset - from;
  }
  manifest.trapSites = manifest.trapSites.map(([offset, site]) => [moved(offset), site]);
  manifest.supportOffset = moved(manifest.supportOffset);
}
