// A program's stdin is either given whole, or read as the program asks for it. For the second, the worker
// blocks on shared memory until its supervisor has put the next bytes there.
import { KIB } from '../../common/schema/limits.ts';
import { utf8Encode } from '../../common/text/bytes.ts';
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

/** The worker's end. */
export function openStdin(
  given: string | undefined,
  channel: SharedArrayBuffer | undefined,
  journal: JournalWriter,
): (length: number) => Uint8Array {
  let unread: Uint8Array = utf8Encode(given ?? '');
  let ended = unread.length > 0;

  function next(): Uint8Array {
    if (!channel) return (journal.event({ type: 'emptyStdin' }), unread);
    const [count, bytes] = partsOf(channel);
    Atomics.store(count, 0, WANTED);
    journal.flush();
    while (Atomics.load(count, 0) === WANTED) Atomics.wait(count, 0, WANTED);
    return bytes.slice(0, count[0]);
  }

  return (length) => {
    if (length > 0 && unread.length === 0 && !ended) ended = (unread = next()).length === 0;
    const part = unread.subarray(0, length);
    unread = unread.subarray(part.length);
    return part;
  };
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
