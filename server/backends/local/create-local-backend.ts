import { MIB } from '../../../common/schema/limits.ts';
import type { Engine } from '../../engine/engine.ts';
import type { Settings } from '../../support/settings.ts';
import { RESULT_CACHE_BYTES, type Backend } from '../backend.ts';
import { createPerformer } from '../../jobs/job.ts';
import { prepareCommonReleases } from '../../jobs/prepare-releases.ts';
import { createFileSnippets } from './file-snippets.ts';
import { createLocalPackages } from './local-packages.ts';
import { createMemoryCache } from './memory-cache.ts';
import { createMemoryRateLimiter } from './memory-rate-limiter.ts';

/** One process and no service. Closing it closes the engine. */
export function createLocalBackend({ engine, settings }: { engine: Engine; settings: Settings }): Backend {
  const { fingerprint, confinement } = engine;
  const artifacts = createMemoryCache({ maxBytes: settings.artifactCacheMib * MIB });
  const snippets = createFileSnippets({
    dataDir: settings.dataDir,
    quotaBytes: settings.snippetQuotaMib * MIB,
  });
  const packages = createLocalPackages(settings, snippets);
  return {
    workers: {
      status: () => ({
        releases: engine.releases(),
        fingerprint,
        confinement,
        concurrency: settings.concurrency,
      }),
      perform: createPerformer({ engine, artifacts, packages }),
      open: engine.open,
      prepare: () => prepareCommonReleases(engine),
    },
    artifacts,
    compileResults: createMemoryCache({ maxBytes: RESULT_CACHE_BYTES }),
    snippets,
    packages,
    rateLimiter: createMemoryRateLimiter,
    ownConfinement: confinement,
    close: () => engine.close(),
  };
}
