import type { MiddlewareHandler } from 'hono';
import { concatBytes } from '../../zig-runtime/bytes.ts';
import { formatBytes, LIMITS, MIB } from '../../zig-runtime/limits.ts';
import { refusal, unavailable } from '../refusal.ts';
import type { AppEnv } from './context.ts';

const HELD_BYTES = 256 * MIB;
const HELD_BYTES_PER_CLIENT = 64 * MIB;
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
    if (bytes <= 0) return;
    if (own > HELD_BYTES_PER_CLIENT) {
      const detail = `Your unanswered requests hold more than the limit of ${formatBytes(HELD_BYTES_PER_CLIENT)}.`;
      throw refusal(429, detail, { retryAfterMs: 1000 });
    }
    if (held > HELD_BYTES) throw unavailable('The server is busy: it holds too many large requests.');
  }

  return async (c, next) => {
    if (Number(c.req.header('content-length')) > LIMITS.bodyBytes) throw tooLarge();
    const client = c.var.zigpenClient;
    // Never cancelled: that would close the connection before the refusal is sent.
    const reader = c.req.raw.body?.getReader();
    const chunks: Uint8Array[] = [];
    let size = 0;
    let charged = 0;
    try {
      for (let part = await reader?.read(); part && !part.done; part = await reader?.read()) {
        size += part.value.length;
        if (size > LIMITS.bodyBytes) throw tooLarge();
        chunks.push(part.value);
        charged += part.value.length + CHUNK_OVERHEAD;
        hold(client, part.value.length + CHUNK_OVERHEAD);
      }
      c.set('zigpenBody', concatBytes(chunks.splice(0)));
      await next();
    } finally {
      hold(client, -charged);
    }
  };
}
