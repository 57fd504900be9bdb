// Reading the stack at every error would be too slow, and which error matters is known only later. So the first
// stops at each place are captured, and others while that takes little of the run's time. A second run gets the rest.
import { MIB } from '../../../common/schema/limits.ts';
import type { Guest } from '../guest.ts';
import { Area, MAX_VIEWS, valuesAt } from '../../artifact/value-layout.ts';
import type { Capture, StackReader } from './read/read-stack.ts';

/** More than an error return trace or a leak's trace has. */
const STOP_FRAMES = 40;
const FIRST_STOPS = 4;
const KEPT_SIZE = 16 * MIB;
/** A program with threads cannot be run again, so it is given more. */
const ALLOWED_MS = { repeatable: 1, withThreads: 250 };
const ALLOWED_SHARE = 0.05;
/** Past this much more, even a place's first stops are left to the second run. */
const FIRST_STOPS_MS = 100;

/** The stops of one run. */
export class Stops {
  readonly #stacks: StackReader;
  readonly #captures = new Map<number, Capture>();
  readonly #counts = new Map<number, number>();
  /** In a second run, the stops that are still to come, the next one last. */
  readonly #wanted: number[] | undefined;
  readonly #startedAt = performance.now();
  #spentMs = 0;
  #keptSize = 0;

  constructor(stacks: StackReader, wanted?: Iterable<number>) {
    this.#stacks = stacks;
    this.#wanted = wanted && [...wanted].sort((a, b) => b - a);
  }

  get(stop: number): Capture | undefined {
    return this.#captures.get(stop);
  }

  /** The program calls this at a stop whose view is not muted, and at the wanted one. */
  stopped(guest: Guest, view: number, stop: number): void {
    const area = valuesAt(guest.layout.pageTable);
    if (this.#wanted ? this.#wanted.at(-1) === stop : this.#isAffordable(view, guest)) {
      const startedAt = performance.now();
      this.#keep(stop, this.#stacks.capture(guest, { view }, STOP_FRAMES));
      this.#spentMs += performance.now() - startedAt;
      this.#wanted?.pop();
    } else if (view <= MAX_VIEWS) guest.bytes(area + Area.muted + view, 1).fill(1);
    // The first stop of a run is never muted, so this is set in time.
    guest.words[(area + Area.wantedStop) / 4] = this.#wanted?.at(-1) ?? 0;
  }

  #keep(stop: number, capture: Capture): void {
    this.#captures.set(stop, capture);
    this.#keptSize += capture.size;
    for (const [oldest, { size }] of this.#captures) {
      if (this.#keptSize <= KEPT_SIZE) break;
      this.#captures.delete(oldest);
      this.#keptSize -= size;
    }
  }

  #isAffordable(view: number, { layout }: Guest): boolean {
    const count = (this.#counts.get(view) ?? 0) + 1;
    this.#counts.set(view, count);
    const allowedMs =
      ALLOWED_MS[layout.hasThreads ? 'withThreads' : 'repeatable'] +
      (count <= FIRST_STOPS ? FIRST_STOPS_MS : 0);
    return this.#spentMs < allowedMs + ALLOWED_SHARE * (performance.now() - this.#startedAt);
  }
}
