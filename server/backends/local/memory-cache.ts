import { LRUCache } from 'lru-cache';
import type { BlobCache } from '../../support/blob-cache.ts';

/** What a key and its bookkeeping take, roughly, so that tiny entries are bounded too. */
export const ENTRY_OVERHEAD = 512;

export function createMemoryCache({ maxBytes }: { maxBytes: number }): BlobCache {
  const entries = new LRUCache<string, Uint8Array>({
    maxSize: maxBytes,
    sizeCalculation: (bytes) => bytes.length + ENTRY_OVERHEAD,
  });
  return {
    get: async (key) => entries.get(key),
    has: async (key) => entries.get(key) !== undefined,
    // A copy, because a view would keep all of a larger buffer alive, uncounted.
    set: async (key, bytes) => void entries.set(key, new Uint8Array(bytes)),
  };
}
