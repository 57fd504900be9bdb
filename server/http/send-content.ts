import { parseAccept } from 'hono/utils/accept';
import type { Compressor, Encoding } from './compressor.ts';
import type { AppContext } from './context.ts';

export interface Content {
  /** A hash of the bytes. */
  id: string;
  bytes: Uint8Array;
  type: string;
  /** Whether its URL can never give anything else. */
  immutable?: boolean;
  headers?: Record<string, string>;
}

const ALREADY_COMPRESSED = /^(?:font\/woff|image\/(?!svg))/;
const MIN_COMPRESSED_BYTES = 512;

function acceptedEncoding(c: AppContext): Encoding | undefined {
  const accepted = parseAccept(c.req.header('accept-encoding') ?? '');
  const weightOf = (name: string): number | undefined =>
    accepted.find(({ type }) => type.toLowerCase() === name)?.q;
  return (['br', 'gzip'] as const).find((name) => weightOf(name) ?? weightOf('*'));
}

/** Answers with content that does not depend on the request: compressed, cacheable and revalidated. */
export async function sendContent(
  c: AppContext,
  compressor: Compressor,
  content: Content,
): Promise<Response> {
  const { id, bytes, type, immutable } = content;
  const headers = {
    ...content.headers,
    'Cache-Control': immutable ? 'public, max-age=31536000, immutable' : 'no-cache',
    ETag: `W/"${id}"`,
    Vary: 'Accept-Encoding',
  };
  if (c.req.header('if-none-match')?.includes(`"${id}"`)) return c.body(null, 304, headers);

  const worthwhile = bytes.length >= MIN_COMPRESSED_BYTES && !ALREADY_COMPRESSED.test(type);
  const encoding = worthwhile ? acceptedEncoding(c) : undefined;
  const body = encoding ? await compressor.compress(id, bytes, encoding) : (bytes as Uint8Array<ArrayBuffer>);
  if (encoding) c.header('Content-Encoding', encoding);
  return c.body(body, 200, { ...headers, 'Content-Type': type, 'Content-Length': String(body.length) });
}
