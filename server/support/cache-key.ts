// Keys and sizes for cached values that hold files.
import { sha256 } from './content-hash.ts';
import { memoize } from './memoize.ts';

const hashOf = memoize<Uint8Array, string>(sha256, new WeakMap());

/** As JSON, with each map's entries and with `bytesAs` in place of bytes. */
function describe(value: unknown, bytesAs: (bytes: Uint8Array) => unknown): string {
  // Not a replacer, which would see a Buffer only after its toJSON had listed every byte.
  function plain(each: unknown): unknown {
    if (each instanceof Uint8Array) return bytesAs(each);
    if (each instanceof Map || Array.isArray(each)) return [...each].map(plain);
    if (typeof each !== 'object' || each === null) return each;
    return Object.entries(each)
      .map(([key, field]) => field !== undefined && [key, plain(field)])
      .filter(Boolean);
  }
  return JSON.stringify(plain(value));
}

export const keyOf = (value: unknown): string => sha256(describe(value, hashOf));

export function storedBytes(value: unknown): number {
  let bytes = 0;
  return describe(value, ({ length }) => void (bytes += length)).length + bytes;
}
