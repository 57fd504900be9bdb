import path from 'node:path';
import { MIB } from '../../../common/schema/limits.ts';
import { DEFAULT_CACHE_DIR } from '../../install/installed.ts';
import { createPackageStore, type PackageStore } from '../../packages/package-store.ts';
import type { Settings } from '../../support/settings.ts';
import type { SnippetStore } from '../backend.ts';
import { createFileCache } from '../../support/file-cache.ts';

export function createLocalPackages(
  { cacheDir = DEFAULT_CACHE_DIR, packageCacheMib }: Settings,
  durable: SnippetStore,
): PackageStore {
  const cache = createFileCache({ dir: path.join(cacheDir, 'packages'), maxBytes: packageCacheMib * MIB });
  return createPackageStore({ cache, durable });
}
