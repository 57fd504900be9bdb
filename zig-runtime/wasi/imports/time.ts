import { wasi } from '@bjorn3/browser_wasi_shim';
import { errnoOf, fail } from '../errno.ts';
import type { Readiness } from '../files/handle.ts';
import type { GuestMemory } from '../guest-memory.ts';
import { MAX_HANDLES, type Context, type Imports } from './context.ts';

const SUBSCRIPTION_BYTES = 48;
const EVENT_BYTES = 32;
/** Reading and writing for every descriptor, and a time-out. */
const MAX_SUBSCRIPTIONS = 2 * MAX_HANDLES + 1;
const RESOLUTION_NS = 1000n;

interface Pending {
  event: wasi.Event;
  /** Nanoseconds until it happens. */
  wait: bigint;
  readiness?: Readiness | undefined;
}

/** Whether a call of `poll_oneoff` is a sleep. */
export function onlyWaitsForClocks(memory: GuestMemory, subscriptions: number, count: number): boolean {
  const TYPE_OFFSET = 8;
  try {
    const bytes = memory.bytes(subscriptions >>> 0, (count >>> 0) * SUBSCRIPTION_BYTES);
    for (let at = TYPE_OFFSET; at < bytes.length; at += SUBSCRIPTION_BYTES)
      if (bytes[at] !== wasi.EVENTTYPE_CLOCK) return false;
    return true;
  } catch (thrown) {
    errnoOf(thrown);
    return false;
  }
}

export function timeImports({ memory, clocks, handles }: Omit<Context, 'root'>): Imports {
  /** Only a clock makes the program wait here. Sockets are polled through sockets.ts. */
  function subscribe(view: DataView, at: number): Pending | undefined {
    const { userdata, eventtype, clockid: clockOrFd, timeout } = wasi.Subscription.read_bytes(view, at);
    const event = new wasi.Event(userdata, wasi.ERRNO_SUCCESS, eventtype);
    if (eventtype === wasi.EVENTTYPE_CLOCK) {
      const now = clocks.now(clockOrFd);
      // The shim reads these flags from the wrong offset.
      const isAbsolute = view.getUint16(at + 40, true) & wasi.SUBCLOCKFLAGS_SUBSCRIPTION_CLOCK_ABSTIME;
      if (!isAbsolute) return { event, wait: timeout };
      return { event, wait: timeout > now ? timeout - now : 0n };
    }
    if (eventtype > wasi.EVENTTYPE_FD_WRITE) fail(wasi.ERRNO_INVAL);
    const handle = handles[clockOrFd];
    if (!handle) event.error = wasi.ERRNO_BADF;
    else if (handle.node.filetype === wasi.FILETYPE_UNKNOWN) {
      // The wrong end of a pipe is never ready.
      if (!(eventtype === wasi.EVENTTYPE_FD_READ ? handle.readable : handle.writable)) return undefined;
    }
    return { event, wait: 0n, readiness: eventtype === wasi.EVENTTYPE_FD_READ ? handle?.peek() : undefined };
  }

  return {
    clock_time_get(id: number, _precision: bigint, result: number) {
      memory.checked(result, 8).setBigUint64(result, clocks.now(id), true);
    },
    clock_res_get(id: number, result: number) {
      if (id > wasi.CLOCKID_THREAD_CPUTIME_ID) fail(wasi.ERRNO_INVAL);
      memory.checked(result, 8).setBigUint64(result, RESOLUTION_NS, true);
    },
    poll_oneoff(subscriptions: number, events: number, count: number, result: number) {
      if (count === 0 || count > MAX_SUBSCRIPTIONS) fail(wasi.ERRNO_INVAL);
      memory.checked(result, memory.wordBytes);
      const output = memory.bytes(events, count * EVENT_BYTES);
      const view = memory.checked(subscriptions, count * SUBSCRIPTION_BYTES);
      const pending = Array.from({ length: count }, (_, index) =>
        subscribe(view, subscriptions + index * SUBSCRIPTION_BYTES),
      ).filter((subscription) => subscription !== undefined);

      const soonest = pending.reduce((least, { wait }) => (wait < least ? wait : least), 2n ** 64n);
      clocks.sleep(soonest);
      const due = pending.filter(({ wait }) => wait === soonest);
      output.fill(0, 0, due.length * EVENT_BYTES);
      due.forEach(({ event, readiness }, index) => {
        const at = events + index * EVENT_BYTES;
        event.write_bytes(view, at);
        // The shim leaves these two out.
        view.setBigUint64(at + 16, BigInt(readiness?.bytes ?? 0), true);
        view.setUint16(at + 24, readiness?.hasHungUp ? wasi.EVENTRWFLAGS_FD_READWRITE_HANGUP : 0, true);
      });
      memory.setWord(result, due.length);
    },
  };
}
