import { MANIFEST } from '../../../common/schema/file-names.ts';
import { isProject } from '../../../common/schema/is-project.ts';
import type { Program } from '../../../common/schema/program.ts';
import { shareReplySchema } from '../../../common/schema/replies.ts';
import { comparisonRequestSchema } from '../../../common/schema/requests.ts';
import { callerOf, mounted, type App, type AppContext, type Dependencies } from '../context.ts';
import { get, post } from '../endpoint.ts';
import { jsonContent } from '../read-content.ts';
import { sendContent } from '../send-content.ts';
import { chargeFor } from '../../support/disk-blocks.ts';
import { loadSnippet, saveSnippet } from '../../backends/snippets.ts';
import { singleVariant } from './programs.ts';

export function snippetRoutes(app: App, { backend, service, compressor, rateLimits }: Dependencies): void {
  /** A project that does not build can still be shared, with those of its packages that could be fetched. */
  async function keepPackages(program: Program, c: AppContext): Promise<void> {
    const hasUrls = Object.entries(program.files ?? {}).some(
      ([name, text]) => name.endsWith(MANIFEST) && (typeof text !== 'string' || text.includes('url')),
    );
    if (!isProject(program) || !hasUrls) return;
    const charge = (bytes: number): Promise<void> =>
      rateLimits.sharedBytes(c.var.zigpenClient, chargeFor(bytes));
    for (const found of await service.packagesOf(program, callerOf(c)))
      await backend.packages.keep(found, charge);
  }

  post(app, {
    operationId: 'share',
    path: '/api/v1/snippets',
    summary: 'Store a comparison under a short id',
    description: 'The id is made from the content, so sharing the same thing twice gives the same id.',
    request: comparisonRequestSchema,
    fromSource: singleVariant,
    reply: shareReplySchema,
    async handle(comparison, c) {
      await rateLimits.sharedBytes(
        c.var.zigpenClient,
        chargeFor(Buffer.byteLength(JSON.stringify(comparison))),
      );
      // What "latest" and "auto" stand for changes with time, and a link must not.
      const pinned = comparison.variants.map(async ({ name, ...program }) =>
        program.zig === 'latest' || program.zig === 'auto'
          ? { name, ...program, zig: (await service.releases.choose(program, callerOf(c))).zig }
          : { name, ...program },
      );
      const variants = await Promise.all(pinned);
      // First, so that no link exists whose packages could still be evicted.
      for (const { name, ...program } of variants) await keepPackages(program, c);
      const id = await saveSnippet(backend.snippets, { ...comparison, variants });
      return { id, url: mounted(c, `/s/${id}`) };
    },
  });

  get(app, {
    operationId: 'getSnippet',
    path: '/api/v1/snippets/{id}',
    summary: 'Get a stored comparison',
    reply: comparisonRequestSchema,
    async handle(c) {
      await rateLimits.requests(c.var.zigpenClient, 1);
      return sendContent(c, compressor, jsonContent(await loadSnippet(backend.snippets, c.req.param('id')!)));
    },
  });
}
