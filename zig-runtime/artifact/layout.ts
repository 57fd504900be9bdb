// What the post-link step adds to a program's memory, after the linker's stack and data: the page
// table, the shadow stack and, for a program with threads, their stacks.
import { KIB, LIMITS, MIB } from '../../common/schema/limits.ts';

/** Memory is protected in pages of the native size. */
export const PROTECTION_SHIFT = 12;
export const PROTECTION_BYTES = 1 << PROTECTION_SHIFT;

/** Linux maps nothing below this. */
export const NULL_PAGES_END = 64 * KIB;

/** Offsets in the page table; zigpen/page_table.zig has them too. */
export const PageTable = {
  /** A byte for each page, which is not zero if reading it faults. */
  unreadable: 0,
  unwritable: 256 * KIB,
  /** The latest frees, each as 32-bit words: a serial number, the first address, the end, and the call stack. */
  frees: 512 * KIB,
  /** With threads, all of memory is there from the start, and this counts the wasm pages in use. */
  pagesInUse: 640 * KIB,
  /** With `coverage`, 32-bit counts up to the end of the table. */
  counters: 656 * KIB,
  bytes: MIB,
} as const;

export const COUNTERS = (PageTable.bytes - PageTable.counters) / 4;
export const countersAt = (pageTable: number): number => pageTable + PageTable.counters;

export const FREE_RECORDS = 1024;
export const FREE_RECORD_WORDS = 32;

/** Room for four million frames, more than any engine's own stack holds. */
export const SHADOW_STACK_BYTES = 16 * MIB;

export const shadowStackAt = (pageTable: number): number => pageTable + PageTable.bytes;
export const threadStacksAt = (pageTable: number): number => shadowStackAt(pageTable) + SHADOW_STACK_BYTES;

/** All of it is ours, so the program is not charged for it. */
export const addedBytes = (hasThreads: boolean): number =>
  PageTable.bytes + SHADOW_STACK_BYTES + (hasThreads ? LIMITS.threadStacksBytes : 0);
