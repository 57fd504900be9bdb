import { shareReplySchema } from '../../../common/schema/replies.ts';
import { comparisonRequestSchema } from '../../../common/schema/requests.ts';
import { callerOf, mounted, type App, type Dependencies } from '../context.ts';
import { get, post } from '../endpoint.ts';
import { jsonContent } from '../read-content.ts';
import { sendContent } from '../send-content.ts';
import { chargeFor } from '../../backends/snippet-quota.ts';
import { loadSnippet, saveSnippet } from '../../backends/snippets.ts';
import { singleVariant } from './programs.ts';

export function snippetRoutes(app: App, { backend, service, compressor, rateLimits }: Dependencies): void {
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
      const id = await saveSnippet(backend.snippets, { ...comparison, variants: await Promise.all(pinned) });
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
