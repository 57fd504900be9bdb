import fs from 'node:fs';
import path from 'node:path';
import { LRUCache } from 'lru-cache';
import { KIB, MIB } from '../../../common/schema/limits.ts';
import type { LibraryLines } from '../../../zig-runtime/link/places.ts';

/** Reads the stock library. A file name may come from a program's `#line`, so it must not lead outside the library. */
export function createLibraryLines(libDir: string): LibraryLines {
  const cache = new LRUCache<string, { lines?: string[] }>({ maxSize: 8 * MIB });
  return (file) => {
    if (cache.has(file)) return cache.get(file)!.lines;
    const full = path.resolve(libDir, file);
    if (!full.startsWith(libDir + path.sep)) return undefined;
    try {
      const text = fs.readFileSync(full, 'utf8');
      const lines = text.split('\n');
      cache.set(file, { lines }, { size: text.length + 1 });
      return lines;
    } catch {
      // Every program has code from files of our own, which the stock library lacks.
      cache.set(file, {}, { size: KIB + file.length });
      return undefined;
    }
  };
}
