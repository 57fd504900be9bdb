// Fetches the packages that the engine asks for. It works outside the lanes, so a slow host holds up no compile.
import { LRUCache } from 'lru-cache';
import { createLimiter } from '../../common/async/limiter.ts';
import { createSingleFlight } from '../../common/async/single-flight.ts';
import type { Diagnostic } from '../../common/schema/diagnostic.ts';
import { quote } from '../../common/schema/rules.ts';
import { findRelease } from '../../releases/table.ts';
import type { Abortable } from '../engine/engine.ts';
import { fetchPackage, type FetchedPackage } from '../packages/fetch-package.ts';
import { hashFor, isHashOf, keyOf, keyOfHash } from '../packages/package-hash.ts';
import type { PackageStore } from '../packages/package-store.ts';
import { PackageError, type WantedPackage } from '../packages/package.ts';

/** Each may hold a package's unpacked size in memory. */
const FETCHES_AT_ONCE = 2;
/** An editor checks at every pause, and must not fetch each time while a hash is wrong or a host is down. */
const [KNOWN_URL_MS, FAILED_URL_MS] = [5 * 60_000, 10_000];

export interface PackageFetcher {
  /** Throws a `PackageError`. */
  fetch(url: string, options: Abortable): Promise<FetchedPackage>;
  /** Puts the packages in the store, and gives an error for each that is unavailable. */
  obtain(wanted: WantedPackage[], zig: string, options: Abortable): Promise<Diagnostic[]>;
}

export function createPackageFetcher(store: PackageStore, hosts: string[]): PackageFetcher {
  const share = createSingleFlight<FetchedPackage>();
  const inTurn = createLimiter(FETCHES_AT_ONCE);
  const known = new LRUCache<string, { key: string; url: string } | PackageError>({
    max: 1000,
    ttl: KNOWN_URL_MS,
  });

  async function fetchAnew(url: string, signal: AbortSignal): Promise<FetchedPackage> {
    try {
      const fetched = await inTurn(() => fetchPackage(url, { hosts, signal }));
      await store.add(fetched);
      known.set(url, { key: keyOf(fetched), url: fetched.url });
      return fetched;
    } catch (error) {
      if (error instanceof PackageError) known.set(url, error, { ttl: FAILED_URL_MS });
      throw error;
    }
  }

  const fetch: PackageFetcher['fetch'] = async (url, { signal }) => {
    const earlier = known.get(url);
    if (earlier instanceof PackageError) throw earlier;
    const stored = earlier && (await store.get(earlier.key));
    return stored ? { ...stored, url: earlier.url } : share(url, signal, (shared) => fetchAnew(url, shared));
  };

  /** Nothing if the package is now in the store. */
  async function obtain(
    { url, hash, atUrl, atHash, edit }: WantedPackage,
    zig: string,
    options: Abortable,
  ): Promise<Diagnostic[]> {
    const key = hash && keyOfHash(hash);
    try {
      const found = (key && (await store.get(key))) || (await fetch(url, options));
      if (hash !== undefined && isHashOf(hash, found)) return [];
      const right = hashFor(findRelease(zig)!.id, found);
      const message =
        hash === undefined
          ? 'dependency is missing hash field'
          : `hash mismatch: manifest declares ${quote(hash)} but the fetched package has "${right}"`;
      const literal = JSON.stringify(right);
      const { file, line, column } = atHash;
      const notes = [{ file, line, column, message: `expected .hash = ${literal},` }];
      const fixes = edit && [
        { title: "Use the package's hash", edits: [{ ...edit, text: edit.text + literal }] },
      ];
      return [{ ...atHash, message, notes, ...(fixes && { fixes }) }];
    } catch (error) {
      if (!(error instanceof PackageError)) throw error;
      return [{ ...atUrl, message: `The package cannot be fetched, because ${error.message}.` }];
    }
  }

  return {
    fetch,
    obtain: async (wanted, zig, options) =>
      (await Promise.all(wanted.map((each) => obtain(each, zig, options)))).flat(),
  };
}
