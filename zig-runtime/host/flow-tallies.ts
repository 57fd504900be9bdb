import { DEPTH_SHIFT, type Handler } from '../artifact/format.ts';
import { siteOfAddress, type CallSites } from '../artifact/call-sites.ts';
import type { ValueRecorder } from './values/value-recorder.ts';
import { MAX_FLOW_TALLIES, NO_TALLY, type RawError, type Tallies } from './flow-recorder.ts';
import type { Guest } from './guest.ts';
import type { JournalWriter } from './journal.ts';

/**
 * The part of a trace that belongs to the error called `name`, and where in the trace it starts.
 *
 * Inside a handler, the trace still begins with the error being handled. One error only ever moves
 * to shallower calls, so wherever the depth does not fall, another began.
 */
function pathOf(name: string, trace: number[], sites: CallSites): { path: number[]; start: number } {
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
  const path = paths.findLast((each) => mayBeOurs(named(each))) ?? paths.at(-1) ?? [];
  return { path, start: paths.slice(0, paths.indexOf(path)).flat().length };
}

/** What the flow needs to give its frames their variables. */
export interface FlowValues {
  recorder: ValueRecorder;
  handlers: Handler[];
}

/** Gives each different way of handling an error or a null a count, and reports them. */
export class FlowTallies implements Tallies {
  readonly counts: Uint32Array;
  readonly #journal: JournalWriter;
  readonly #sites: CallSites;
  readonly #values: FlowValues | undefined;
  readonly #ids = new Map<string, number>();
  #overflowed = false;

  constructor(
    journal: JournalWriter,
    sites: CallSites,
    counts: Uint32Array = new Uint32Array(MAX_FLOW_TALLIES),
    values?: FlowValues,
  ) {
    this.#values = values;
    this.#journal = journal;
    this.#sites = sites;
    this.counts = counts;
  }

  ofNull(handler: number): number {
    return this.#idOf(handler, null, []);
  }

  ofError(guest: Guest, ...[handler, namePointer, nameLength, trace, traceLength]: RawError): number {
    const name = guest.text(namePointer, nameLength);
    const { path, start } = pathOf(name, guest.addresses(trace, traceLength), this.#sites);
    const entryAt = (index: number): number => trace + (start + index) * guest.layout.wordBytes;
    return this.#idOf(handler, name, path, path.length > 0 ? [entryAt(0), entryAt(path.length - 1)] : []);
  }

  report(id: number): void {
    this.#journal.event({ type: 'handledAgain', id, count: this.counts[id]! });
  }

  finish(): void {
    for (const id of this.#ids.values()) this.report(id);
  }

  /** `first` and `last` are where the path's entries lie in memory. */
  #idOf(handler: number, error: string | null, path: number[], [first, last]: number[] = []): number {
    const key = JSON.stringify([handler, error, path]);
    if (this.#ids.has(key)) return this.#ids.get(key)!;
    if (this.#ids.size >= MAX_FLOW_TALLIES) {
      const text = `Failure flow shows the first ${MAX_FLOW_TALLIES} different paths; there were more.`;
      if (!this.#overflowed) this.#journal.event({ type: 'notice', text });
      this.#overflowed = true;
      return NO_TALLY;
    }
    this.#ids.set(key, this.#ids.size);
    const { recorder, handlers } = this.#values ?? {};
    const isOnLine = (site: number): boolean => {
      const [call, place] = [this.#sites.frame(site), handlers?.[handler]];
      return call?.file === place?.file && call?.line === place?.line;
    };
    const pathValues = first === undefined ? undefined : recorder?.ofErrorTrace(first, path, 'handled');
    const handlerValues = recorder?.ofHandler(last, isOnLine);
    this.#journal.event({ type: 'handled', handler, error, path, pathValues, handlerValues });
    return this.#ids.size - 1;
  }
}
