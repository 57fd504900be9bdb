import type { Guest } from './guest.ts';

export const MAX_FLOW_TALLIES = 500;
export const NO_TALLY = -1;
const MAX_REMEMBERED_TRACES = 10_000;
/** The size of Zig's error return trace. */
const MAX_TRACE_FRAMES = 32;

/** As the program reports it. */
export type RawError = [
  handler: number,
  name: number,
  nameLength: number,
  trace: number,
  traceLength: number,
];

/** The counts of a run, which all its threads share. */
export interface Tallies {
  readonly counts: Uint32Array;
  /** These give an index into `counts`, or `NO_TALLY`. */
  ofNull(handler: number): number;
  ofError(guest: Guest, ...error: RawError): number;
  report(id: number): void;
}

/** A raw report that was seen before, so that its repeats cost one comparison. */
interface Seen {
  handler: number;
  namePointer: number;
  trace: number[];
  tally: number;
}

/** Folds the errors and nulls that one thread handles into counts, in bounded memory. */
export class FlowRecorder {
  readonly #tallies: Tallies;
  readonly #isShared: boolean;
  readonly #seen = new Map<number, Seen>();
  readonly #nulls: number[] = [];

  constructor(tallies: Tallies) {
    this.#tallies = tallies;
    this.#isShared = !(tallies.counts.buffer instanceof ArrayBuffer);
  }

  null(handler: number): void {
    this.#count((this.#nulls[handler] ??= this.#tallies.ofNull(handler)));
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
    const stride = guest.layout.wordBytes >> 2;
    const first = tracePointer >>> 2;
    const length = Math.min(traceLength >>> 0, MAX_TRACE_FRAMES);
    let hash = Math.imul(handler, 31) ^ namePointer;
    for (let i = 0; i < length; i++) hash = Math.imul(hash ^ words[first + i * stride]!, 0x01000193);
    hash >>= 2; // A small integer is a much quicker key.

    let seen = this.#seen.get(hash);
    let same = seen?.handler === handler && seen.namePointer === namePointer && seen.trace.length === length;
    for (let i = 0; same && i < length; i++) same = seen!.trace[i] === words[first + i * stride];
    if (!same) {
      seen = {
        handler,
        namePointer,
        trace: guest.addresses(tracePointer, length),
        tally: this.#tallies.ofError(guest, handler, namePointer, nameLength, tracePointer, length),
      };
      if (this.#seen.size >= MAX_REMEMBERED_TRACES) this.#seen.clear();
      this.#seen.set(hash, seen);
    }
    this.#count(seen!.tally);
  }

  #count(tally: number): void {
    if (tally === NO_TALLY) return;
    const { counts } = this.#tallies;
    const count = this.#isShared ? Atomics.add(counts, tally, 1) + 1 : ++counts[tally]!;
    // Reported at each doubling, so that a run that is killed still has a lower bound.
    if (count > 1 && (count & (count - 1)) === 0) this.#tallies.report(tally);
  }
}

/** The imports that a program with recorded flow calls. */
export const flowImports = (guest: () => Guest, flow: FlowRecorder): WebAssembly.ModuleImports => ({
  error_handled: (handler: number, name: number, nameLength: number, trace: number, traceLength: number) =>
    flow.error(guest(), handler, name, nameLength, trace, traceLength),
  null_handled: (handler: number) => flow.null(handler & 0xfffff),
});
