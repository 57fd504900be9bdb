import { DEPTH_SHIFT } from '../artifact/format.ts';
import { siteOfAddress, type Sites } from '../artifact/sites.ts';
import type { Guest } from './guest.ts';
import type { JournalWriter } from './journal.ts';

const MAX_DISTINCT_EVENTS = 500;
const MAX_REMEMBERED_TRACES = 10_000;
/** The size of Zig's error return trace. */
const MAX_TRACE_FRAMES = 32;

interface Tally {
  id: number;
  count: number;
}

/** A raw report that was seen before, so that its repeats cost one comparison. */
interface Seen {
  handler: number;
  namePointer: number;
  trace: number[];
  tally: Tally | null;
}

/**
 * The part of a trace that belongs to the error called `name`.
 *
 * Inside a handler, the trace still begins with the error being handled. One error only ever moves
 * to shallower calls, so wherever the depth does not fall, another began.
 */
export function pathOf(name: string, trace: number[], sites: Sites): number[] {
  const paths: number[][] = [];
  trace.forEach((address, index) => {
    const previous = trace[index - 1];
    // The depth is eight bits that wrap, so the difference is read as signed.
    const fall =
      previous === undefined ? -1 : (((previous >>> DEPTH_SHIFT) - (address >>> DEPTH_SHIFT)) << 24) >> 24;
    if (fall < 0 || (fall === 0 && !sites.isInlined(previous!))) paths.push([]);
    paths.at(-1)!.push(siteOfAddress(address));
  });
  // An error that was stored and handled later is not the last path, so look for its name in the source lines.
  const named = (path: number[]): string[] =>
    path.flatMap((site) =>
      [...(sites.frame(site)?.sourceLine ?? '').matchAll(/[Ee]rror\.(\w+)/g)].map((match) => match[1]!),
    );
  const mayBeOurs = (names: string[]): boolean => names.length === 0 || names.includes(name);
  return paths.findLast((path) => mayBeOurs(named(path))) ?? paths.at(-1) ?? [];
}

/** Folds the errors and nulls that a program handles into counts, in bounded memory. */
export class FlowRecorder {
  readonly #journal: JournalWriter;
  readonly #sites: Sites;
  readonly #tallies = new Map<string, Tally>();
  readonly #seen = new Map<number, Seen>();
  readonly #nulls: (Tally | null)[] = [];
  #overflowed = false;

  constructor(journal: JournalWriter, sites: Sites) {
    this.#journal = journal;
    this.#sites = sites;
  }

  null(handler: number): void {
    this.#count((this.#nulls[handler] ??= this.#tally(handler, null, [])));
  }

  error(
    guest: Guest,
    handler: number,
    namePointer: number,
    nameLength: number,
    tracePointer: number,
    traceLength: number,
  ): void {
    const { words } = guest;
    const first = tracePointer >>> 2;
    const length = Math.min(traceLength >>> 0, MAX_TRACE_FRAMES);
    let hash = Math.imul(handler, 31) ^ namePointer;
    for (let i = 0; i < length; i++) hash = Math.imul(hash ^ words[first + i]!, 0x01000193);
    hash >>= 2; // A small integer is a much quicker key.

    let seen = this.#seen.get(hash);
    let same = seen?.handler === handler && seen.namePointer === namePointer && seen.trace.length === length;
    for (let i = 0; same && i < length; i++) same = seen!.trace[i] === words[first + i];
    if (!same) {
      const name = guest.text(namePointer, nameLength);
      const trace = guest.addresses(tracePointer, length);
      seen = {
        handler,
        namePointer,
        trace,
        tally: this.#tally(handler, name, pathOf(name, trace, this.#sites)),
      };
      if (this.#seen.size >= MAX_REMEMBERED_TRACES) this.#seen.clear();
      this.#seen.set(hash, seen);
    }
    this.#count(seen!.tally);
  }

  finish(): void {
    for (const tally of this.#tallies.values()) this.#journal.event({ type: 'handledAgain', ...tally });
  }

  #count(tally: Tally | null): void {
    if (!tally) return;
    // Reported at each doubling, so that a run that is killed still has a lower bound.
    const count = ++tally.count;
    if (count > 1 && (count & (count - 1)) === 0) this.#journal.event({ type: 'handledAgain', ...tally });
  }

  #tally(handler: number, error: string | null, path: number[]): Tally | null {
    const key = JSON.stringify([handler, error, path]);
    if (this.#tallies.has(key)) return this.#tallies.get(key)!;
    if (this.#tallies.size >= MAX_DISTINCT_EVENTS) {
      const text = `Failure flow shows the first ${MAX_DISTINCT_EVENTS} different paths; there were more.`;
      if (!this.#overflowed) this.#journal.event({ type: 'notice', text });
      this.#overflowed = true;
      return null;
    }
    const tally = { id: this.#tallies.size, count: 0 };
    this.#tallies.set(key, tally);
    this.#journal.event({ type: 'handled', handler, error, path });
    return tally;
  }
}
