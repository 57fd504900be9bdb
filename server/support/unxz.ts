import { setImmediate as yieldTurn } from 'node:timers/promises';
import xz from 'xz-decompress';

/** Each takes 64 KiB of input, and no block of xz needs this many to give some output. */
const MAX_IDLE_TURNS = 64;

/**
 * Decompresses xz. Left to itself the library spins for ever on input that is cut short, and keeps a lock, which
 * every later call waits for, unless its stream is finished or cancelled.
 */
export async function* unxz(input: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<Buffer> {
  let isAtEnd = false;
  const chunks = (async function* (): AsyncGenerator<Uint8Array> {
    yield* input;
    isAtEnd = true;
  })();
  const source = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  let idleTurns = 0;
  try {
    for await (const chunk of new xz.XzReadableStream(source)) {
      idleTurns = isAtEnd && chunk.length === 0 ? idleTurns + 1 : 0;
      if (idleTurns > MAX_IDLE_TURNS) throw new Error('it is cut short');
      // tar misreads a plain Uint8Array.
      if (chunk.length > 0) yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
      await yieldTurn();
    }
  } finally {
    await chunks.return(undefined);
  }
}
