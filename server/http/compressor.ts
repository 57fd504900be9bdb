import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { LRUCache } from 'lru-cache';
import { MIB } from '../../common/schema/limits.ts';
import { createSingleFlight } from '../../common/async/single-flight.ts';

export type Encoding = 'br' | 'gzip';

export interface Compressor {
  /** `id` names the content, so what was compressed once is kept. */
  compress(id: string, bytes: Uint8Array, encoding: Encoding): Promise<Uint8Array<ArrayBuffer>>;
}

const CACHE_BYTES = 32 * MIB;
const QUICK_QUALITY = 5;
const BEST_QUALITY = 11;
/** Brotli at its best takes seconds for each MiB, so larger content gets only the quick pass. */
const MAX_BEST_BYTES = MIB;

const gzip = promisify(zlib.gzip);
const brotli = (bytes: Uint8Array, quality: number): Promise<Uint8Array> =>
  promisify(zlib.brotliCompress)(bytes, {
    params: {
      [zlib.constants.BROTLI_PARAM_QUALITY]: quality,
      [zlib.constants.BROTLI_PARAM_SIZE_HINT]: bytes.length,
    },
  });

/**
 * Most artifacts are fetched once, by someone who is waiting, so the first reply is compressed quickly.
 * What is asked for again is compressed as well as can be, in the background and one at a time.
 */
export function createCompressor(): Compressor {
  const cache = new LRUCache<string, { packed: Uint8Array<ArrayBuffer>; improvable: boolean }>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ packed }) => packed.length + 512,
  });
  const share = createSingleFlight<Uint8Array<ArrayBuffer>>();
  let improving = false;

  async function improve(key: string, bytes: Uint8Array): Promise<void> {
    improving = true;
    const packed = await brotli(bytes, BEST_QUALITY).catch(() => undefined);
    if (packed) cache.set(key, { packed: new Uint8Array(packed), improvable: false });
    improving = false;
  }

  return {
    async compress(id, bytes, encoding) {
      const key = `${encoding} ${id}`;
      const known = cache.get(key);
      if (known?.improvable && !improving) void improve(key, bytes);
      if (known) return known.packed;
      return share(key, undefined, async () => {
        const packed = new Uint8Array(await (encoding === 'br' ? brotli(bytes, QUICK_QUALITY) : gzip(bytes)));
        cache.set(key, { packed, improvable: encoding === 'br' && bytes.length <= MAX_BEST_BYTES });
        return packed;
      });
    },
  };
}
