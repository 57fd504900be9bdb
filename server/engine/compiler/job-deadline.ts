import type { OnCore } from './cores.ts';

/** A job's time limit. Its signal aborts when the time is up, or when the caller's does. */
export class Deadline {
  readonly #controller = new AbortController();
  readonly signal = this.#controller.signal;
  readonly #caller: AbortSignal;
  readonly limitMs: number;
  readonly #abort = (): void => this.#controller.abort(this.#caller.reason);
  #spentMs: number;
  #runningSince: number | undefined;
  #pauses = 1;
  #timer: NodeJS.Timeout | undefined;

  constructor(limitMs: number, spentMs: number, caller: AbortSignal) {
    [this.limitMs, this.#spentMs, this.#caller] = [limitMs, spentMs, caller];
    if (caller.aborted) this.#abort();
    caller.addEventListener('abort', this.#abort);
    this.#resume();
  }

  get spentMs(): number {
    return this.#spentMs + (this.#runningSince === undefined ? 0 : performance.now() - this.#runningSince);
  }

  get hasPassed(): boolean {
    return this.signal.aborted && !this.#caller.aborted;
  }

  /** The limit, as a message gives it. */
  get limit(): string {
    return `${this.limitMs / 1000} s`;
  }

  /** Stops the clock for what is built once for a machine, which the program did not make slow. */
  excluding<Value>(preparation: Promise<Value>): Promise<Value> {
    this.#pause();
    return preparation.finally(() => this.#resume());
  }

  end(): void {
    this.#pause();
    this.#caller.removeEventListener('abort', this.#abort);
  }

  #pause(): void {
    this.#pauses++;
    [this.#spentMs, this.#runningSince] = [this.spentMs, undefined];
    clearTimeout(this.#timer);
  }

  #resume(): void {
    if (--this.#pauses > 0) return;
    this.#runningSince = performance.now();
    this.#timer = setTimeout(this.#abort, this.limitMs - this.#spentMs);
  }
}

/** What a job may use. */
export interface Budget {
  deadline: Deadline;
  onCore: OnCore;
  /** Ends its compilers before the deadline does. */
  unwanted?: AbortSignal;
  /** Waits for what is built once for a machine, with the clock stopped. */
  whenBuilt<Value>(preparation: Promise<Value>): Promise<Value>;
}
