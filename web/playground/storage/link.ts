import { fromBase64 } from '../../../common/text/from-base64.ts';
import { toBase64, utf8Decode } from '../../../common/text/bytes.ts';
import { formatBytes, LIMITS } from '../../../common/schema/limits.ts';
import type { SavedPen } from '../pen.ts';
import { readSavedPen } from './saved-pen.ts';

const VERSION = 1;
const LINK = /^#v(\d+)\.(.*)$/;

export const isLink = (fragment: string): boolean => LINK.test(fragment);

/** A URL fragment that holds the whole pen. zlib's checksum shows when a forum has cut or changed it. */
export async function encodeLink(pen: SavedPen): Promise<string> {
  const packed = new Blob([JSON.stringify(pen)]).stream().pipeThrough(new CompressionStream('deflate'));
  const base64 = toBase64(new Uint8Array(await new Response(packed).arrayBuffer()));
  return `#v${VERSION}.${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

export async function decodeLink(fragment: string): Promise<SavedPen> {
  const [, version, data = ''] = LINK.exec(fragment) ?? [];
  if (Number(version) !== VERSION) {
    throw new Error(`This link is of version ${version}, and this zigpen reads version ${VERSION}.`);
  }
  const maxBytes = LIMITS.unpackedBodyBytes;
  let size = 0;
  const bound = new TransformStream<Uint8Array, Uint8Array>({
    transform: (chunk, out) => ((size += chunk.length) > maxBytes ? out.error() : out.enqueue(chunk)),
  });
  let pen: SavedPen | undefined;
  try {
    const packed = new Blob([fromBase64(data.replaceAll('-', '+').replaceAll('_', '/'))]).stream();
    const json = await new Response(
      packed.pipeThrough(new DecompressionStream('deflate')).pipeThrough(bound),
    ).arrayBuffer();
    pen = readSavedPen(JSON.parse(utf8Decode(new Uint8Array(json))));
  } catch {
    if (size > maxBytes) throw new Error(`This link holds more than ${formatBytes(maxBytes)}.`);
  }
  if (!pen) throw new Error('This link is damaged. It may have been cut short when it was copied.');
  return pen;
}
