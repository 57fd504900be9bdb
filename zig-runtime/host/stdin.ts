// A program's stdin is either given whole, or read as the program asks for it. For the second, the worker
// blocks on shared memory until its supervisor has put the next bytes there.
import { KIB } from '../../common/schema/limits.ts';
import { utf8Encode } from '../../common/text/bytes.ts';
import type { Pipe } from '../wasi/files/stream.ts';
import type { JournalWriter } from './journal.ts';

/** Gives the next bytes of stdin when there are some, and none at its end. */
export type ReadStdin = () => Promise<Uint8Array>;

const CAPACITY = 64 * KIB;
/** The channel starts with the number of bytes that follow, or with this while the worker waits. */
const WANTED = -1;

const partsOf = (channel: SharedArrayBuffer): [Int32Array, Uint8Array] => [
  new Int32Array(channel, 0, 1),
  new Uint8Array(channel, 4),
];

export interface Stdin extends Pipe {
  /** Asks for more if need be. Returns whether `read` would then return without waiting. */
  isReady(): boolean;
}

/** The worker's end. */
export function openStdin(
  given: string | Uint8Array | undefined,
  channel: SharedArrayBuffer | undefined,
  journal: JournalWriter,
): Stdin {
  // Bytes come from a build script, so an empty stdin is intended and needs no notice.
  let unread = typeof given === 'object' ? given : utf8Encode(given ?? '');
  let ended = unread.length > 0 || typeof given === 'object';
  let hasAsked = false;

  function isReady(): boolean {
    if (!channel || ended || unread.length > 0) return true;
    const [count, bytes] = partsOf(channel);
    if (!hasAsked) {
      hasAsked = true;
      Atomics.store(count, 0, WANTED);
      journal.flush();
    }
    if (Atomics.load(count, 0) === WANTED) return false;
    hasAsked = false;
    unread = bytes.slice(0, count[0]);
    ended = unread.length === 0;
    return true;
  }

  function read(length: number): Uint8Array {
    if (length === 0) return new Uint8Array();
    while (!isReady()) Atomics.wait(partsOf(channel!)[0], 0, WANTED);
    if (!channel && !ended) {
      ended = true;
      journal.event({ type: 'emptyStdin' });
    }
    const part = unread.subarray(0, length);
    unread = unread.subarray(part.length);
    return part;
  }

  return { read, isReady, peek: () => ({ bytes: unread.length, hasHungUp: ended || !channel }) };
}

export interface StdinFeed {
  channel: SharedArrayBuffer;
  /** If the worker has just begun to wait, this answers it, and gives a promise of that. */
  serve(): Promise<void> | undefined;
}

/** The supervisor's end. */
export function createStdinFeed(read: ReadStdin): StdinFeed {
  const channel = new SharedArrayBuffer(4 + CAPACITY);
  const [count, bytes] = partsOf(channel);
  let unsent: Uint8Array = new Uint8Array();
  let serving = false;

  async function send(): Promise<void> {
    serving = true;
    if (unsent.length === 0) unsent = await read();
    const part = unsent.subarray(0, CAPACITY);
    unsent = unsent.subarray(part.length);
    bytes.set(part);
    serving = false;
    Atomics.store(count, 0, part.length);
    Atomics.notify(count, 0);
  }

  return { channel, serve: () => (!serving && Atomics.load(count, 0) === WANTED ? send() : undefined) };
}
