import { z } from 'zod';
import { LIMITS, MIB } from '../../../common/schema/limits.ts';
import { exampleSchema } from '../../../common/schema/comparison.ts';
import { metaSchema, type Meta } from '../../../common/schema/replies.ts';
import { featuresOf } from '../../../releases/descriptors.ts';
import { DEFAULT_RELEASE } from '../../../releases/table.ts';
import { examplesFor, usableReleases } from '../../jobs/gallery.ts';
import type { App, Dependencies } from '../context.ts';
import { get } from '../endpoint.ts';
import { jsonContent } from '../read-content.ts';
import { sendContent } from '../send-content.ts';
import { limitsOf } from '../../support/settings.ts';
import { memoize } from '../../support/memoize.ts';
import { VERSION } from '../../support/package.ts';

/** What this server has: its examples, and its versions and limits. */
export function catalogRoutes(
  app: App,
  { settings, backend, service, examples, compressor }: Dependencies,
): void {
  const galleryOn = memoize((ids: string) =>
    jsonContent({ examples: examplesFor(examples, ids.split(' ')) }),
  );
  get(app, {
    operationId: 'getExamples',
    path: '/api/v1/examples',
    summary: "List the gallery's comparisons, with their sources",
    reply: z.object({ examples: z.array(exampleSchema.meta({ id: 'Example' })) }).meta({ id: 'Examples' }),
    handle: (c) => sendContent(c, compressor, galleryOn(usableReleases(service, settings).join(' '))),
  });

  get(app, {
    operationId: 'getMeta',
    path: '/api/v1/meta',
    summary: "Get the server's versions, limits and confinement",
    reply: metaSchema,
    handle(c) {
      const { confinement } = backend.workers.status();
      const limits = {
        ...LIMITS,
        ...limitsOf(settings),
        compileMs: settings.compileTimeoutMs,
        compileMemoryBytes: settings.compileMemoryMib * MIB,
        requestsPerMinute: settings.rateLimit,
      };
      return c.json({
        version: VERSION,
        zigVersion: DEFAULT_RELEASE.version,
        releases: service.releases.served().map((state) => ({ ...state, features: featuresOf(state.id) })),
        latest: service.releases.latest().id,
        target: 'wasm32-wasi',
        confinement,
        limits,
      } satisfies Meta);
    },
  });
}
