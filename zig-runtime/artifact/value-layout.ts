// What a program with values keeps in memory. It is all in the upper half of the shadow stack, which no engine's
// calls reach, so that the program's own memory lies where it does without values.
import { MIB } from '../../common/schema/limits.ts';
import { SHADOW_STACK_BYTES, shadowStackAt } from './layout.ts';

export const valuesAt = (pageTable: number): number => shadowStackAt(pageTable) + SHADOW_STACK_BYTES / 2;

/** A stop is a moment whose values may be wanted later: an error's first return, or an allocation. */
export const Area = {
  /** Stops are numbered from 1. */
  stopCount: 0,
  /** The host is called for this stop even if its view is muted. */
  wantedStop: 4,
  /** A byte for each view, which is not zero once the host has had enough of its stops. */
  muted: 8,
  notes: 2 * MIB,
  records: 4 * MIB,
} as const;

export const MAX_VIEWS = Area.notes - Area.muted - 1;

/** What a running function keeps, in 32-bit words. Records share a ring, so each names its owner. */
export const FrameRecord = { slot: 0, function: 1, view: 2, bases: 3, words: 16 } as const;

/** A slot's record is at `((slot << SHIFT) ^ thread) & MASK`. Threads' stacks are 2 MiB apart, and their rings 64 KiB. */
export const RECORD_SHIFT = 4;
export const RECORD_MASK = 4 * MIB - 4 * FrameRecord.words;
export const THREAD_SHIFT = 5;
export const THREAD_MASK = 0x3f0000;

export const recordOffset = (slot: number, hasThreads: boolean): number =>
  Area.records +
  (((slot << RECORD_SHIFT) ^ (hasThreads ? (slot >>> THREAD_SHIFT) & THREAD_MASK : 0)) & RECORD_MASK);

/**
 * A note gives the stop that goes with an address: that of an entry in an error return trace, or of an allocation.
 * Notes share a hash table, so each has its key. `frame` is the function's number, above its inline depth.
 */
export const Note = { key: 0, stop: 1, slot: 2, frame: 3, words: 4 } as const;
export const INLINE_DEPTH_BITS = 8;
/** In the key of an allocation that was resized. */
export const RESIZED = 0x80000000;

export const NOTE_MULTIPLIER = 0x9e3779b1;
export const NOTE_SHIFT = 11;
export const NOTE_MASK = 2 * MIB - 4 * Note.words;

export const noteOffset = (key: number): number =>
  Area.notes + ((Math.imul(key, NOTE_MULTIPLIER) >>> NOTE_SHIFT) & NOTE_MASK);
