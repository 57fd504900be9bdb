// Runs in a worker of its own: one thread of a program at a time, the main one included.
import { Exported } from '../../artifact/format.ts';
import { createClocks } from '../../wasi/clocks.ts';
import { GuestMemory } from '../../wasi/guest-memory.ts';
import { guardImports } from '../../wasi/imports/guard.ts';
import { onlyWaitsForClocks, timeImports } from '../../wasi/imports/time.ts';
import { flowImports, FlowRecorder } from '../flow-recorder.ts';
import { globalsOf, Guest, type GlobalName } from '../guest.ts';
import { instantiate, type Imports } from '../instantiate.ts';
import { EngineTrap } from '../traps.ts';
import { Futexes, WaitResult } from './futex.ts';
import { Mailbox, type Argument } from './mailbox.ts';
import { KernelCall, type Assignment, type Crash, type ThreadJob } from './protocol.ts';
import { SharedClock } from './shared-clock.ts';

/** The part of a thread's stack that is its shadow stack. A frame takes at least four times its slot. */
const SHADOW_SHARE = 1 / 8;
const alignDown = (address: number, alignment: number): number => address - (address % alignment);

/** Returns the address of the word that a joiner waits on. */
function runSpawned(
  { exports }: WebAssembly.Instance,
  guest: Guest,
  spawned: Assignment['spawned'] & {},
): number {
  const { start, bytes } = spawned.stack;
  const pointer = guest.layout.wordBytes === 8 ? BigInt : Number;
  const global = (name: string): WebAssembly.Global => exports[name] as WebAssembly.Global;
  const call = (name: string, argument: number): unknown =>
    (exports[name] as CallableFunction)(pointer(argument));

  // From the bottom: the shadow stack, the stack, and the thread-local variables.
  const stackLimit = start + bytes * SHADOW_SHARE;
  const alignment = Math.max(16, Number(global('__tls_align').value));
  const locals = alignDown(start + bytes - Number(global('__tls_size').value), alignment);
  guest.words[start / 4] = 0;
  global(Exported.shadowTop).value = start + 4;
  global(Exported.stackLimit).value = pointer(stackLimit);
  global(Exported.stackPointer).value = pointer(locals);
  // With no room for them, its first frame overflows the stack.
  if (locals > stackLimit) call('__wasm_init_tls', locals);
  return Number(call('zigpen.thread_start', spawned.argument));
}

/** Returns a function that blocks until the worker is terminated. */
export async function loadThread(job: ThreadJob): Promise<() => void> {
  const { module, memory, layout, state, slot } = job;
  const mailbox = new Mailbox(state.mailboxes[slot]!, state.doorbell);
  const futexes = new Futexes(state.futexes, memory);
  const clock = new SharedClock(state.clock);
  const guestMemory = new GuestMemory(layout.wordBytes);
  guestMemory.attach(memory);
  let id = 0;

  function ask(call: number, ...args: Argument[]): number {
    mailbox.shadowTop = guest.global('shadowTop');
    return mailbox.ask(call, args);
  }

  const imports: Imports = { wasi_snapshot_preview1: {}, zigpen: {} };
  WebAssembly.Module.imports(module).forEach(({ module: from, name, kind }, index) => {
    if (kind === 'function')
      imports[from as keyof Imports][name] = (...args: Argument[]) => ask(index, ...args);
  });

  // What would block the kernel, or is too frequent for a trip there, is answered here.
  const time = guardImports(
    timeImports({ memory: guestMemory, clocks: createClocks(clock), handles: [] }),
    guestMemory,
  );
  const polls = {
    here: time.poll_oneoff as CallableFunction,
    there: imports.wasi_snapshot_preview1.poll_oneoff as CallableFunction,
  };
  Object.assign(imports.wasi_snapshot_preview1, time, {
    poll_oneoff: (...args: [number, number, number, number]) =>
      (onlyWaitsForClocks(guestMemory, args[0], args[2]) ? polls.here : polls.there)(...args),
    sched_yield: () => 0,
  });
  const flow = new FlowRecorder({
    counts: state.flowCounts,
    ofNull: (handler) => ask(KernelCall.tallyOfNull, handler),
    ofError: (_guest, ...error) => ask(KernelCall.tallyOfError, ...error),
    report: (tally) => ask(KernelCall.reportTally, tally),
  });
  Object.assign(
    imports.zigpen,
    flowImports(() => guest, flow),
    {
      thread_id: () => id,
      futex_wait(address: number, expected: number, timeoutNs: bigint): number {
        mailbox.shadowTop = guest.global('shadowTop');
        const result = futexes.wait(
          slot,
          address,
          expected,
          timeoutNs < 0n ? Infinity : Number(timeoutNs) / 1e6,
          clock,
        );
        return result === WaitResult.deadlocked ? ask(KernelCall.deadlocked) : result;
      },
      futex_wake: (address: number, count: number) => futexes.wake(address, count),
    },
  );

  const instance = await instantiate(module, layout, imports, memory);
  const guest: Guest = new Guest(memory, layout, globalsOf(instance));

  return () => {
    try {
      for (ask(KernelCall.idle); ;) {
        const assignment = mailbox.attachment as Assignment;
        id = assignment.id;
        if (!assignment.spawned) (instance.exports._start as () => void)();
        ask(KernelCall.ended, assignment.spawned ? runSpawned(instance, guest, assignment.spawned) : 0);
      }
    } catch (error) {
      const globals = Object.keys(Exported).map((name) => [name, guest.global(name as GlobalName)]);
      mailbox.attachment = {
        trap: EngineTrap.report(error),
        globals: Object.fromEntries(globals),
      } satisfies Crash;
      ask(KernelCall.crashed);
    }
  };
}
