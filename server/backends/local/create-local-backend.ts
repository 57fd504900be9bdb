import { RateLimiterMemory } from 'rate-limiter-flexible';
import { MIB } from '../../../common/schema/limits.ts';
import type { Engine } from '../../engine/engine.ts';
import type { Settings } from '../../support/settings.ts';
import { rateLimiterOf } from '../rate-limiter.ts';
import { RESULT_CACHE_BYTES, type Backend } from '../backend.ts';
import { createPerformer, prepareCommonReleases } from '../../jobs/job.ts';
import { createFileSnippets } from './file-snippets.ts';
import { createMemoryCache } from './memory-cache.ts';

/** One process and no service. Closing it closes the engine. */
export function createLocalBackend({ engine, settings }: { engine: Engine; settings: Settings }): Backend {
  const { fingerprint, confinement } = engine;
  const artifacts = createMemoryCache({ maxBytes: settings.artifactCacheMib * MIB });
  return {
    workers: {
      status: () => ({
        releases: engine.releases(),
        fingerprint,
        confinement,
        concurrency: settings.concurrency,
      }),
      perform: createPerformer({ engine, artifacts }),
      open: engine.open,
      prepare: () => prepareCommonReleases(engine),
    },
    artifacts,
    compileResults: createMemoryCache({ maxBytes: RESULT_CACHE_BYTES }),
    snippets: createFileSnippets({ dataDir: settings.dataDir, quotaBytes: settings.snippetQuotaMib * MIB }),
    rateLimiter: ({ points, seconds }) => rateLimiterOf(new RateLimiterMemory({ points, duration: seconds })),
    ownConfinement: confinement,
    close: () => engine.close(),
  };
}
