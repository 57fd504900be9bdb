import { DEPTH_SHIFT } from '../artifact/format.ts';
import { siteOfAddress, type CallSites } from '../artifact/call-sites.ts';
import { MAX_FLOW_TALLIES, NO_TALLY, type RawError, type Tallies } from './flow-recorder.ts';
import type { Guest } from './guest.ts';
import type { JournalWriter } from './journal.ts';

/**
 * The part of a trace that belongs to the error called `name`.
 *
 * Inside a handler, the trace still begins with the error being handled. One error only ever moves
 * to shallower calls, so wherever the depth does not fall, another began.
 */
export function pathOf(name: string, trace: number[], sites: CallSites): number[] {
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

/** Gives each different way of handling an error or a null a count, and reports them. */
export class FlowTallies implements Tallies {
  readonly counts: Uint32Array;
  readonly #journal: JournalWriter;
  readonly #sites: CallSites;
  readonly #ids = new Map<string, number>();
  #overflowed = false;

  constructor(
    journal: JournalWriter,
    sites: CallSites,
    counts: Uint32Array = new Uint32Array(MAX_FLOW_TALLIES),
  ) {
    this.#journal = journal;
    this.#sites = sites;
    this.counts = counts;
  }

  ofNull(handler: number): number {
    return this.#idOf(handler, null, []);
  }

  ofError(guest: Guest, ...[handler, namePointer, nameLength, trace, traceLength]: RawError): number {
    const name = guest.text(namePointer, nameLength);
    return this.#idOf(handler, name, pathOf(name, guest.addresses(trace, traceLength), this.#sites));
  }

  report(id: number): void {
    this.#journal.event({ type: 'handledAgain', id, count: this.counts[id]! });
  }

  finish(): void {
    for (const id of this.#ids.values()) this.report(id);
  }

  #idOf(handler: number, error: string | null, path: number[]): number {
    const key = JSON.stringify([handler, error, path]);
    if (this.#ids.has(key)) return this.#ids.get(key)!;
    if (this.#ids.size >= MAX_FLOW_TALLIES) {
      const text = `Failure flow shows the first ${MAX_FLOW_TALLIES} different paths; there were more.`;
      if (!this.#overflowed) this.#journal.event({ type: 'notice', text });
      this.#overflowed = true;
      return NO_TALLY;
    }
    this.#ids.set(key, this.#ids.size);
    this.#journal.event({ type: 'handled', handler, error, path });
    return this.#ids.size - 1;
  }
}
