// The calls that the kernel cannot answer yet, such as a read of a socket that nobody has written to.
import { wasi } from '@bjorn3/browser_wasi_shim';
import type { TimeSource } from '../../wasi/clocks.ts';
import type { Block, Wait } from '../../wasi/wait.ts';
import type { Futexes } from './futex.ts';
import type { Mailbox } from './mailbox.ts';

/** It is no `Error`, because blocking is ordinary and a stack trace would be most of its cost. */
class Blocked {
  readonly wait: Wait;

  constructor(wait: Wait) {
    this.wait = wait;
  }
}

export const blockInKernel: Block = (wait) => {
  throw new Blocked(wait);
};

type Call = () => number | undefined;

export class BlockedCalls {
  /** In the order that they came. */
  readonly #calls = new Map<Mailbox, Wait & { call: Call; deadline: number }>();
  readonly #futexes: Futexes;
  readonly #clock: TimeSource;

  constructor(futexes: Futexes, clock: TimeSource) {
    this.#futexes = futexes;
    this.#clock = clock;
  }

  has(mailbox: Mailbox): boolean {
    return this.#calls.has(mailbox);
  }

  /** Until the first time limit. */
  get msLeft(): number {
    const deadlines = Array.from(this.#calls.values(), ({ deadline }) => deadline);
    return deadlines.length > 0 ? Math.min(...deadlines) - this.#clock.nowMs() : Infinity;
  }

  /** Keeps a call that threw `thrown`, if it only blocked. Returns false if every thread now waits for ever. */
  hold(mailbox: Mailbox, call: Call, thrown: unknown): boolean {
    if (!(thrown instanceof Blocked)) throw thrown;
    const { wait } = thrown;
    this.#calls.set(mailbox, { ...wait, call, deadline: this.#clock.nowMs() + wait.timeoutMs });
    return wait.timeoutMs < Infinity || this.#futexes.threadSlept();
  }

  interrupt(mailbox: Mailbox): void {
    if (this.#release(mailbox)) mailbox.answer(wasi.ERRNO_INTR);
  }

  /**
   * Makes the calls again. Do so before answering the call that may have unblocked them: if its thread went on to
   * wait while they still counted as asleep, it would see a deadlock.
   */
  retry(): void {
    const answers = new Map<Mailbox, number>();
    for (let before = -1; this.#calls.size > 0 && answers.size > before;) {
      before = answers.size;
      for (const [mailbox, { call, socket, deadline, errnoAtTimeout }] of this.#calls) {
        const answer = socket?.isClosed ? undefined : attempt(call);
        if (answer === undefined && this.#clock.nowMs() < deadline) continue;
        this.#release(mailbox);
        answers.set(mailbox, answer ?? errnoAtTimeout);
      }
    }
    for (const [mailbox, answer] of answers) mailbox.answer(answer);
  }

  #release(mailbox: Mailbox): boolean {
    if (this.#calls.get(mailbox)?.timeoutMs === Infinity) this.#futexes.threadWoke();
    return this.#calls.delete(mailbox);
  }
}

/** Undefined if it blocks again. */
function attempt(call: Call): number | undefined {
  try {
    return call() ?? 0;
  } catch (thrown) {
    if (thrown instanceof Blocked) return undefined;
    throw thrown;
  }
}
