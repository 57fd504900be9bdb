import type { MiddlewareHandler } from 'hono';
import { concatBytes } from '../../common/text/bytes.ts';
import { formatBytes, LIMITS, MIB } from '../../common/schema/limits.ts';
import { refusal, unavailable } from '../support/refusal.ts';
import type { AppEnv } from './context.ts';

const HELD_BYTES = 256 * MIB;
const HELD_BYTES_PER_CLIENT = 64 * MIB;
/** A refused body is still read this far, because a client that is cut off while sending never sees why. */
const DISCARDED_BYTES = 64 * MIB;
/** Each chunk is an object of its own, so a body sent byte by byte costs far more than its length. */
const CHUNK_OVERHEAD = 256;

const tooLarge = (): Error =>
  refusal(
    413,
    `The request body is larger than the limit of ${formatBytes(LIMITS.bodyBytes)} (${LIMITS.bodyBytes} bytes).`,
  );

/** Reads a body within its limit, chunked or not, and bounds the bodies that are held at one time. */
export function receiveBody(): MiddlewareHandler<AppEnv> {
  const heldBy = new Map<string, number>();
  let held = 0;

  function hold(client: string, bytes: number): void {
    const own = (heldBy.get(client) ?? 0) + bytes;
    held += bytes;
    if (own === 0) heldBy.delete(client);
    else heldBy.set(client, own);
  }

  function overHeld(client: string): Error | undefined {
    if (heldBy.get(client)! > HELD_BYTES_PER_CLIENT) {
      const detail = `Your unanswered requests hold more than the limit of ${formatBytes(HELD_BYTES_PER_CLIENT)}.`;
      return refusal(429, detail, { retryAfterMs: 1000 });
    }
    return held > HELD_BYTES
      ? unavailable('The server is busy: it holds too many large requests.')
      : undefined;
  }

  return async (c, next) => {
    const client = c.var.zigpenClient;
    const chunks: Uint8Array[] = [];
    let size = 0;
    let charged = 0;
    let refused = Number(c.req.header('content-length')) > LIMITS.bodyBytes ? tooLarge() : undefined;
    const release = (): void => {
      hold(client, -charged);
      charged = chunks.length = 0;
    };
    try {
      for await (const chunk of c.req.raw.body?.values({ preventCancel: true }) ?? []) {
        size += chunk.length;
        if (size > DISCARDED_BYTES) {
          c.header('Connection', 'close');
          break;
        }
        if (refused) continue;
        chunks.push(chunk);
        charged += chunk.length + CHUNK_OVERHEAD;
        hold(client, chunk.length + CHUNK_OVERHEAD);
        refused = size > LIMITS.bodyBytes ? tooLarge() : overHeld(client);
        if (refused) release();
      }
      if (size > LIMITS.bodyBytes) throw tooLarge();
      if (refused) throw refused;
      c.set('zigpenBody', concatBytes(chunks.splice(0)));
      await next();
    } finally {
      release();
    }
  };
}
