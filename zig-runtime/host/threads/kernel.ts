// A program with threads runs in workers, one for each thread. The worker that was given the run
// keeps the files and the journal, and answers their calls one at a time, as a kernel does.
import type { MemoryLayout } from '../../artifact/format.ts';
import { addedBytes, PageTable, threadStacksAt } from '../../artifact/layout.ts';
import { createClocks, type Clocks } from '../../wasi/clocks.ts';
import { MalformedModule } from '../../wasm/reader.ts';
import { PAGE_BYTES } from '../../wasm/sections.ts';
import type { RawError, Tallies } from '../flow-recorder.ts';
import { Guest } from '../guest.ts';
import type { Imports } from '../instantiate.ts';
import type { JournalWriter } from '../journal.ts';
import { maxPages } from '../load-artifact.ts';
import type { Stdin } from '../stdin.ts';
import { EngineTrap } from '../traps.ts';
import { BlockedCalls } from './blocked-calls.ts';
import { Deadlock } from './deadlock.ts';
import { Futexes } from './futex.ts';
import { Mailbox, type Request } from './mailbox.ts';
import { KernelCall, type Assignment, type Crash, type ThreadJob } from './protocol.ts';
import { SharedClock } from './shared-clock.ts';
import { createSharedState, NO_THREAD, SLOTS, threadId, waitWhile } from './shared-state.ts';
import { Stacks, type StackRange } from './stacks.ts';

const STDIN_POLL_MS = 10;

/** Starts a worker that calls `loadThread` and what that returns. Resolves between the two. */
export type StartWorker = (job: ThreadJob) => Promise<{ terminate(): void }>;

export interface KernelOptions {
  module: WebAssembly.Module;
  layout: MemoryLayout;
  journal: JournalWriter;
  startWorker: StartWorker;
}

export interface Kernel {
  readonly clocks: Clocks;
  readonly flowCounts: Uint32Array;
  /** The thread whose call is being answered, or that ended the run. */
  readonly caller: Guest;
  /** Returns a function that is like `_start`: it returns, or throws what ended any of the threads. */
  load(imports: Imports, tallies: Tallies, stdin: Stdin): Promise<() => Promise<void>>;
}

interface Slot {
  mailbox: Mailbox;
  guest: Guest;
  terminate(): void;
  /** A read of stdin that waits for the user, which must not hold up the other threads. */
  heldBack?: Request | undefined;
  /** Undefined while its worker is idle. */
  thread?: { number: number; stack: StackRange | undefined } | undefined;
}

export function createKernel({ module, layout, journal, startWorker }: KernelOptions): Kernel {
  if (typeof SharedArrayBuffer === 'undefined')
    throw new MalformedModule('it has threads, and this page has no shared memory');
  // Engines tell other threads late that a memory has grown, so this one has its full size from the start.
  const pages = maxPages(layout);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  const state = createSharedState();
  const clock = new SharedClock(state.clock).start();
  const futexes = new Futexes(state.futexes, memory);
  const blocked = new BlockedCalls(futexes, clock);
  const stacks = new Stacks(threadStacksAt(layout.pageTable));
  const slots: Slot[] = [];
  let threadCount = 0;
  let caller = new Guest(memory, layout, () => NaN);
  caller.words[(layout.pageTable + PageTable.pagesInUse) / 4] =
    (layout.pageTable + addedBytes(true)) / PAGE_BYTES;

  async function addSlot(): Promise<Slot> {
    const mailbox = new Mailbox(state.mailboxes[slots.length]!, state.doorbell);
    const worker = await startWorker({ module, memory, layout, state, slot: slots.length });
    // Its first call says that it is idle.
    for (;;) {
      const rung = Atomics.load(state.doorbell, 0);
      if (mailbox.take()) break;
      waitWhile(state.doorbell, 0, rung);
    }
    const guest = new Guest(memory, layout, (name) => (name === 'shadowTop' ? mailbox.shadowTop : NaN));
    slots.push({ mailbox, guest, terminate: () => worker.terminate() });
    return slots.at(-1)!;
  }

  function assign(slot: Slot, spawned?: Assignment['spawned']): number {
    slot.thread = { number: threadCount++, stack: spawned?.stack };
    const id = threadId(slot.thread.number, slots.indexOf(slot));
    futexes.threadWoke();
    slot.mailbox.attachment = (spawned ? { id, spawned } : { id }) satisfies Assignment;
    slot.mailbox.answer(0);
    return id;
  }

  async function spawn(argument: number, stackBytes: number): Promise<number> {
    if (slots.length < SLOTS && slots.every(({ thread }) => thread)) {
      const startedAt = performance.now();
      // If the worker cannot start, the program's spawn fails.
      await clock.stopDuring(() =>
        addSlot().then(
          () => {},
          () => {},
        ),
      );
      journal.event({ type: 'excused', ms: performance.now() - startedAt });
    }
    const slot = slots.find(({ thread }) => !thread);
    return slot
      ? assign(slot, { argument: argument >>> 0, stack: stacks.take(stackBytes >>> 0) })
      : NO_THREAD;
  }

  const deadlock = (): Deadlock =>
    new Deadlock(
      slots.flatMap(({ thread, guest, mailbox }) =>
        thread ? { number: thread.number, stack: guest.stack(), isOnSocket: blocked.has(mailbox) } : [],
      ),
    );

  function retire(slot: Slot, runningFlag: number): void {
    stacks.giveBack(slot.thread!.stack!);
    slot.thread = undefined;
    if (!futexes.threadEnded(runningFlag)) throw deadlock();
  }

  function crash({ mailbox }: Slot): never {
    const { trap, globals } = mailbox.attachment as Crash;
    caller = new Guest(memory, layout, (name) => globals[name]);
    throw new EngineTrap(trap);
  }

  function interrupt(id: number): void {
    const slot = slots.find(({ thread }, index) => thread && threadId(thread.number, index) === id);
    if (slot) blocked.interrupt(slot.mailbox);
  }

  async function perform(slot: Slot, imported: CallableFunction, args: Request['args']): Promise<void> {
    const call = (): number | undefined => {
      caller = slot.guest;
      return imported(...args);
    };
    let answer: number | undefined;
    try {
      answer = await call();
    } catch (thrown) {
      if (blocked.hold(slot.mailbox, call, thrown)) return;
      throw deadlock();
    }
    blocked.retry();
    slot.mailbox.answer(answer ?? 0);
  }

  async function serve(imports: Imports, tallies: Tallies, stdin: Stdin): Promise<void> {
    const zigpen = { ...imports.zigpen, thread_spawn: spawn, thread_interrupt: interrupt };
    const calls = new Map<number, CallableFunction>([
      [KernelCall.tallyOfNull, (handler: number) => tallies.ofNull(handler)],
      [KernelCall.tallyOfError, (...error: RawError) => tallies.ofError(caller, ...error)],
      [KernelCall.reportTally, (id: number) => tallies.report(id)],
    ]);
    const imported = WebAssembly.Module.imports(module);
    const isReadOfStdin = ({ call, args }: Request): boolean =>
      imported[call]?.name === 'fd_read' && args[0] === 0;
    imported.forEach(({ module: from, name }, index) => {
      calls.set(index, { ...imports, zigpen }[from as keyof Imports]?.[name as never] as CallableFunction);
    });

    assign(slots[0]!);
    for (;;) {
      const rung = Atomics.load(state.doorbell, 0);
      for (const slot of slots) {
        const request = slot.heldBack ?? slot.mailbox.take();
        if (!request) continue;
        slot.heldBack = isReadOfStdin(request) && !stdin.isReady() ? request : undefined;
        if (slot.heldBack) continue;
        caller = slot.guest;
        if (request.call === KernelCall.crashed) crash(slot);
        else if (request.call === KernelCall.deadlocked) throw deadlock();
        else if (request.call !== KernelCall.ended)
          await perform(slot, calls.get(request.call)!, request.args);
        else if (slot === slots[0]) return;
        else retire(slot, request.args[0] as number);
      }
      if (blocked.msLeft <= 0) blocked.retry();
      const limitMs = Math.min(
        blocked.msLeft,
        slots.some(({ heldBack }) => heldBack) ? STDIN_POLL_MS : Infinity,
      );
      if (limitMs < Infinity) Atomics.wait(state.doorbell, 0, rung, limitMs);
      else waitWhile(state.doorbell, 0, rung);
    }
  }

  return {
    clocks: createClocks(clock),
    flowCounts: state.flowCounts,
    get caller() {
      return caller;
    },
    async load(imports, tallies, stdin) {
      await addSlot();
      return () => serve(imports, tallies, stdin).finally(() => slots.forEach((slot) => slot.terminate()));
    },
  };
}
