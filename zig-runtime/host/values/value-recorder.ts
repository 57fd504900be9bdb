// Gives each trace that a run reports the variables of its frames.
import { MIB } from '../../../common/schema/limits.ts';
import { siteOfAddress } from '../../artifact/call-sites.ts';
import type { TraceValues } from '../events.ts';
import type { Guest } from '../guest.ts';
import type { JournalWriter } from '../journal.ts';
import { INLINE_DEPTH_BITS, Note, noteOffset, RESIZED, valuesAt } from '../../artifact/value-layout.ts';
import { sizeOf, StackReader, type Capture, type StackFrame } from './read/read-stack.ts';
import type { ValueTable } from '../../artifact/value-table.ts';
import { Stops } from './stops.ts';

/** As many as a result has, and those of the panic handler above them. */
const MAX_STACK_FRAMES = 1020;
const MAX_ERROR_FRAMES = 32;
/** In characters, for each `Budget`, so that handled errors leave room for the failure. The journal holds all three. */
const MAX_SIZE = 1.5 * MIB;

/** A trace of the first run that lacks the values of some stops. */
export interface Gap {
  stops: number[];
  /** Tells whether a second run has come to the same place. */
  signature: string;
}

/** Ends a second run, which has given all that it can. */
export class SecondRunOver extends Error {}

export interface RecorderOptions {
  table: ValueTable;
  journal: Pick<JournalWriter, 'event'>;
  guest: () => Guest;
  /** How much the program has written. */
  progress: () => number;
  /** For a second run: what the first lacks. Nothing else is reported. */
  first?: ValueRecorder | undefined;
}

type Budget = 'failures' | 'handled' | 'leaks';
type CaptureOf = (stop: number) => Capture | undefined;

/** The frames of `trace` lie in `capture` one after another, from the first that it has. */
function alongStack(trace: number[], { frames }: Capture): TraceValues | undefined {
  const skipped = trace.findIndex((site) => frames.some((frame) => frame.site === site));
  const first = frames.findIndex(({ site }) => site === trace[skipped]);
  const matched = trace.map((_, index) => (index < skipped ? undefined : frames[first + index - skipped]));
  if (skipped < 0 || matched.some((frame, index) => frame && frame.site !== trace[index])) return undefined;
  return matched.map((frame) => frame?.variables.at(-1) ?? null);
}

/** Each `of` method returns the number by which a `values` event names that trace. */
export class ValueRecorder {
  /** By the number of the trace. */
  readonly gaps = new Map<number, Gap>();
  readonly #options: RecorderOptions;
  readonly #stacks: StackReader;
  readonly #stops: Stops;
  readonly #sizes: Record<Budget, number>;
  #traceCount = 0;

  constructor(options: RecorderOptions) {
    const { table, first } = options;
    this.#options = options;
    this.#stacks = new StackReader(table);
    this.#stops = new Stops(
      this.#stacks,
      first && new Set([...first.gaps.values()].flatMap(({ stops }) => stops)),
    );
    this.#sizes = first ? first.#sizes : { failures: 0, handled: 0, leaks: 0 };
  }

  stopped(view: number, stop: number): void {
    this.#stops.stopped(this.#options.guest(), view >>> 0, stop >>> 0);
  }

  /** `trace` is the part of an error return trace that starts at `pointer`. */
  ofErrorTrace(pointer: number, trace: number[], budget: Budget = 'failures'): number {
    return this.#report(budget, trace, (captureOf) =>
      trace.slice(0, MAX_ERROR_FRAMES).map((_, index) => {
        const note = this.#noteOf(pointer + index * this.#options.guest().layout.wordBytes);
        const frame =
          note && captureOf(note[Note.stop]!)?.frames.find(({ slot }) => slot === note[Note.slot]);
        if (!frame || frame.function !== note[Note.frame]! >>> INLINE_DEPTH_BITS) return null;
        return frame.variables[note[Note.frame]! % (1 << INLINE_DEPTH_BITS)] ?? null;
      }),
    );
  }

  /** `stack` is of the calls in progress. With `trapSite`, it starts with the function that trapped. */
  ofStack(stack: number[], trapSite = 0): number {
    return this.#report('failures', stack, () => {
      const capture = this.#stacks.capture(this.#options.guest(), { trapSite }, MAX_STACK_FRAMES);
      return alongStack(stack.slice(0, MAX_STACK_FRAMES), capture) ?? [];
    });
  }

  /** Some allocators keep the trace of the last resize, and others that of the allocation. */
  ofLeak(address: number, stack: number[]): number {
    const [allocated = 0, resized = 0] = [address, address | RESIZED].map(
      (key) => this.#noteOf(key)?.[Note.stop],
    );
    return this.#report('leaks', stack, (captureOf) => {
      const captures = (resized > allocated ? [resized, allocated] : [allocated])
        .filter(Boolean)
        .map(captureOf);
      for (const capture of captures) {
        if (!capture) return [];
        const values = capture.frames.some(({ site }) => site === stack[0]) && alongStack(stack, capture);
        if (values) return values;
      }
      return [];
    });
  }

  /**
   * The frame of the handler that is reporting itself. `lastEntry` is where the trace of its error ends, and `isOnLine`
   * tells a call of its own statement: the values are then those from before the failing call ran its defers.
   */
  ofHandler(lastEntry: number | undefined, isOnLine: (site: number) => boolean): number {
    return this.#report('handled', [], (captureOf) => {
      const [now] = this.#stacks.capture(this.#options.guest(), {}, 1).frames;
      const note = lastEntry === undefined ? undefined : this.#noteOf(lastEntry);
      const isBefore = (frame: StackFrame): boolean =>
        frame.slot === now?.slot && frame.function === now.function && isOnLine(frame.site);
      const before = note && captureOf(note[Note.stop]!)?.frames.find(isBefore);
      // The last function of `now` is the inlined one that reports.
      return [now ? ((before ?? now).variables[now.variables.length - 2] ?? null) : null];
    });
  }

  #noteOf(key: number): Uint32Array | undefined {
    const { words, layout } = this.#options.guest();
    const at = (valuesAt(layout.pageTable) + noteOffset(key)) / 4;
    return words[at + Note.key] === key >>> 0 && words[at + Note.stop]
      ? words.subarray(at, at + Note.words)
      : undefined;
  }

  #report(budget: Budget, trace: number[], read: (captureOf: CaptureOf) => TraceValues): number {
    const { journal, first, progress } = this.#options;
    const id = this.#traceCount++;
    const signature = `${progress()} ${trace.slice(0, MAX_ERROR_FRAMES).map(siteOfAddress)}`;
    if (first && !first.gaps.has(id)) return id;
    if (first && first.gaps.get(id)!.signature !== signature) throw new SecondRunOver();

    const stops = new Set<number>();
    const captureOf: CaptureOf = (stop) => {
      stops.add(stop);
      return this.#stops.get(stop);
    };
    const isFull = this.#sizes[budget] >= MAX_SIZE;
    // What the first run gave must stay.
    if (first && isFull) return id;
    const frames = isFull ? [] : read(captureOf);
    const hasGap = [...stops].some((stop) => !this.#stops.get(stop));
    for (const variables of frames)
      for (const variable of variables ?? []) this.#sizes[budget] += sizeOf(variable);
    journal.event({ type: 'values', id, frames, isWhole: !isFull && !hasGap });
    if (hasGap) this.gaps.set(id, { stops: [...stops], signature });
    if (first?.gaps.delete(id) && first.gaps.size === 0) throw new SecondRunOver();
    return id;
  }
}
