import type { Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import type { MiddlewareHandler } from 'hono';
import { concatBytes } from '../../common/text/concat-bytes.ts';
import { formatBytes, LIMITS, MIB } from '../../common/schema/limits.ts';
import { quote } from '../../common/schema/rules.ts';
import { atMost } from '../support/at-most.ts';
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
    `The request body is larger than the limit of ${formatBytes(LIMITS.bodyBytes)} (${LIMITS.bodyBytes} bytes). Compressed with gzip, it may unpack to ${formatBytes(LIMITS.unpackedBodyBytes)}.`,
  );

const DECOMPRESSORS = new Map<string, () => Transform>([
  ['gzip', createGunzip],
  ['x-gzip', createGunzip],
  ['deflate', createInflate],
  ['br', createBrotliDecompress],
]);

async function* unpack(body: Uint8Array, encoding: string): AsyncGenerator<Buffer> {
  const decompressor = DECOMPRESSORS.get(encoding)?.();
  if (!decompressor)
    throw refusal(415, `Content-Encoding ${quote(encoding)} is not accepted. Use gzip, deflate or br.`);
  const limit = LIMITS.unpackedBodyBytes;
  const overLimit = refusal(413, `The request body unpacks to more than the limit of ${formatBytes(limit)}.`);
  try {
    yield* atMost(decompressor.end(body), limit, () => overLimit);
  } catch (error) {
    throw error === overLimit
      ? error
      : refusal(400, `The body is not valid ${encoding}: ${(error as Error).message}.`);
  }
}

/** Reads a body within its limit, chunked or compressed or neither, and bounds the bodies that are held at one time. */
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
    const keep = (chunk: Uint8Array): Error | undefined => {
      chunks.push(chunk);
      charged += chunk.length + CHUNK_OVERHEAD;
      hold(client, chunk.length + CHUNK_OVERHEAD);
      return overHeld(client);
    };
    try {
      for await (const chunk of c.req.raw.body?.values({ preventCancel: true }) ?? []) {
        size += chunk.length;
        if (size > DISCARDED_BYTES) {
          c.header('Connection', 'close');
          break;
        }
        if (refused) continue;
        refused = size > LIMITS.bodyBytes ? tooLarge() : keep(chunk);
        if (refused) release();
      }
      if (size > LIMITS.bodyBytes) throw tooLarge();
      if (refused) throw refused;
      const encoding = c.req.header('content-encoding')?.toLowerCase() ?? 'identity';
      if (encoding !== 'identity' && size > 0) {
        for await (const chunk of unpack(concatBytes(chunks.splice(0)), encoding))
          if ((refused = keep(chunk))) throw refused;
      }
      c.set('zigpenBody', concatBytes(chunks.splice(0)));
      await next();
    } finally {
      release();
    }
  };
}
