// The host's side of the fault checks: it fills in the page table, and explains a failed check.
import { NO_FAULT } from '../artifact/format.ts';
import {
  FREE_RECORD_WORDS,
  FREE_RECORDS,
  NULL_PAGES_END,
  PageTable,
  PROTECTION_SHIFT,
} from '../artifact/layout.ts';
import type { CallSites } from '../artifact/call-sites.ts';
import type { Guest } from './guest.ts';

export interface Fault {
  address: number;
  message: string;
  /** For memory that was given back, the calls that did so, innermost first. */
  freeStack: number[];
}

/** Marks the pages near null and those of the constants. The program's allocator marks those that it frees. */
export function protectPages(guest: Guest): void {
  const { pageTable, constants } = guest.layout;
  if (!constants) return;
  const mark = (table: number, start: number, end: number): void =>
    void guest
      .bytes(pageTable + table + (start >>> PROTECTION_SHIFT), (end - start) >>> PROTECTION_SHIFT)
      .fill(1);
  mark(PageTable.unreadable, 0, NULL_PAGES_END);
  mark(PageTable.unwritable, 0, NULL_PAGES_END);
  mark(PageTable.unwritable, ...constants);
}

export function isProtected(
  { words, layout }: Guest,
  address: number,
  length: number,
  writes: boolean,
): boolean {
  if (!layout.constants) return false;
  const table = layout.pageTable + (writes ? PageTable.unwritable : PageTable.unreadable);
  // This is on the path of every print, so it reads the bytes through the view that is at hand.
  for (
    let at = table + (address >>> PROTECTION_SHIFT);
    at <= table + ((address + length - 1) >>> PROTECTION_SHIFT);
    at++
  ) {
    if ((words[at >>> 2]! >>> (8 * (at & 3))) & 0xff) return true;
  }
  return false;
}

/** The records form a ring, so a free of long ago may be forgotten. Each begins with its serial number. */
function findFree({ words, layout }: Guest, address: number): number[] {
  let latest: Uint32Array | undefined;
  for (let index = 0; index < FREE_RECORDS; index++) {
    const at = (layout.pageTable + PageTable.frees) / 4 + index * FREE_RECORD_WORDS;
    const [serial = 0, start = 0, end = 0] = words.subarray(at, at + 3);
    if (start <= address && address < end && serial > (latest?.[0] ?? 0))
      latest = words.subarray(at, at + FREE_RECORD_WORDS);
  }
  const sites = [...(latest?.subarray(3) ?? []), 0];
  return sites.slice(0, sites.indexOf(0));
}

/** Undefined if no check failed, or if the pointer leads outside the memory altogether. */
export function findFault(guest: Guest, sites: CallSites): Fault | undefined {
  const writes = guest.global('badWrite') !== NO_FAULT;
  const address = guest.global(writes ? 'badWrite' : 'badRead');
  const { constants } = guest.layout;
  if (!constants || address === NO_FAULT || !(address < guest.memory.buffer.byteLength)) return undefined;
  const fault = (message: string, freeStack: number[] = []): Fault => ({ address, message, freeStack });
  const used = `The program ${writes ? 'wrote to' : 'read'}`;

  if (address < NULL_PAGES_END)
    return fault(
      `${used} memory at or near null. Look for a null C pointer, or a pointer made from a small number.`,
    );
  if (address >= constants[0] && address < constants[1])
    return fault(
      `${used} a constant, such as a string literal. Change a copy of it, in a \`var\` array or from \`dupe\`.`,
    );
  const freeStack = findFree(guest, address);
  const place = sites.describeOwnPlace(freeStack);
  const freed = place ? `was freed at ${place}` : 'had been freed';
  return fault(
    `${used} memory that ${freed}. Look for a pointer or a slice that outlives its allocation.`,
    freeStack,
  );
}
