// The journal carries a run's output and events out of its worker, in order, as they happen. A
// worker that has to be killed cannot be asked for anything, so nothing waits for the end.
import { utf8Decode, utf8Encode } from '../../common/text/bytes.ts';
import { LIMITS, MIB } from '../../common/schema/limits.ts';
import { Reader } from '../wasm/reader.ts';
import { Writer } from '../wasm/writer.ts';
import type { RunEvent, Stream } from './events.ts';

/** A record is one of these as a byte, then a length and that many bytes. */
const KINDS = ['stdout', 'stderr', 'event', 'files'] as const;
type Kind = (typeof KINDS)[number];

/** Past this, only the run's end is reported. Only a program that forges events gets there. */
const EVENT_BYTES = 8 * MIB;
const LENGTH_BYTES = 4;
/** Output that is written a byte at a time takes three bytes for each. */
const sharedBytes = (): number => LENGTH_BYTES + 2 * 3 * LIMITS.streamBytes + 3 * EVENT_BYTES;

export type Post = (journal: Uint8Array) => void;

export abstract class JournalWriter {
  outputBytes = 0;
  #eventBytes = 0;
  #valueBytes = 0;

  output(stream: Stream, bytes: Uint8Array): void {
    this.outputBytes += bytes.length;
    this.append(stream, bytes);
  }

  event(event: RunEvent): void {
    const bytes = utf8Encode(JSON.stringify(event));
    // The tape keeps to a limit of its own.
    if (event.type === 'tape') return this.append('event', bytes);
    // Values have an allowance of their own, so that they never cost a run its other events.
    const total =
      event.type === 'values' ? (this.#valueBytes += bytes.length) : (this.#eventBytes += bytes.length);
    if (total <= EVENT_BYTES || event.type === 'end' || event.type === 'ending') this.append('event', bytes);
  }

  /** Makes the reader look now. */
  abstract flush(): void;
  protected abstract append(kind: Kind, bytes: Uint8Array): void;
}

/** Writes to memory that the reader shares, which costs no message and can lose nothing. */
class SharedJournal extends JournalWriter {
  readonly #bytes: Uint8Array;
  readonly #length: Int32Array;
  readonly #post: Post;

  constructor(shared: SharedArrayBuffer, post: Post) {
    super();
    this.#length = new Int32Array(shared, 0, 1);
    this.#bytes = new Uint8Array(shared, LENGTH_BYTES);
    this.#post = post;
  }

  flush(): void {
    this.#post(new Uint8Array());
  }

  protected append(kind: Kind, bytes: Uint8Array): void {
    let at = this.#length[0]!;
    this.#bytes[at++] = KINDS.indexOf(kind);
    let length = bytes.length;
    for (; length >= 0x80; length >>>= 7) this.#bytes[at++] = (length & 0x7f) | 0x80;
    this.#bytes[at++] = length;
    this.#bytes.set(bytes, at);
    Atomics.store(this.#length, 0, at + bytes.length);
  }
}

const BURST_MESSAGES = 5000;
const MESSAGES_PER_MS = 0.5;

/**
 * For pages that are not cross-origin isolated. Each record is posted at once, until a flood would
 * freeze the page; then records wait for the next message that the rate allows.
 */
class PostedJournal extends JournalWriter {
  readonly #post: Post;
  #pending = new Writer();
  #allowance = BURST_MESSAGES;
  #refilledAt = performance.now();
  #holding = false;

  constructor(post: Post) {
    super();
    this.#post = post;
  }

  flush(): void {
    this.#post(this.#pending.finish().slice());
    this.#pending = new Writer();
  }

  protected append(kind: Kind, bytes: Uint8Array): void {
    this.#pending.byte(KINDS.indexOf(kind)).sized(bytes);
    const now = performance.now();
    this.#allowance = Math.min(BURST_MESSAGES, this.#allowance + (now - this.#refilledAt) * MESSAGES_PER_MS);
    this.#refilledAt = now;
    if (this.#allowance < 1) return;
    this.#allowance--;
    const holding = this.#allowance < 1;
    if (holding !== this.#holding) {
      this.#holding = holding;
      const event: RunEvent = { type: 'holding', holding };
      this.#pending.byte(KINDS.indexOf('event')).name(JSON.stringify(event));
    }
    this.flush();
  }
}

/** For posting on its own: written files may be far larger than the shared memory. */
export const filesRecord = (changes: Uint8Array): Uint8Array =>
  new Writer().byte(KINDS.indexOf('files')).sized(changes).finish();

export function createSharedMemory(): SharedArrayBuffer | undefined {
  return typeof SharedArrayBuffer === 'undefined' ? undefined : new SharedArrayBuffer(sharedBytes());
}

export function createJournalWriter(shared: SharedArrayBuffer | undefined, post: Post): JournalWriter {
  return shared ? new SharedJournal(shared, post) : new PostedJournal(post);
}

export interface JournalListener {
  output(stream: Stream, bytes: Uint8Array): void;
  event(event: RunEvent): void;
  files?(changes: Uint8Array): void;
}

/** Returns a function that passes on all that is new: in what was posted, and in shared memory. */
export function createJournalReader(
  shared: SharedArrayBuffer | undefined,
  listener: JournalListener,
): (posted?: Uint8Array) => void {
  function replay(records: Uint8Array): void {
    const reader = new Reader(records);
    while (!reader.done) {
      const kind = KINDS[reader.byte()]!;
      const bytes = reader.take(reader.unsigned());
      if (kind === 'event') listener.event(JSON.parse(utf8Decode(bytes)));
      else if (kind === 'files') listener.files?.(bytes);
      else listener.output(kind, bytes);
    }
  }

  let read = 0;
  return (posted) => {
    if (posted) replay(posted);
    if (!shared) return;
    const [from, to] = [read, Atomics.load(new Int32Array(shared, 0, 1), 0)];
    read = to;
    // A copy, since text cannot be decoded from shared memory.
    replay(new Uint8Array(shared, LENGTH_BYTES + from, to - from).slice());
  };
}
