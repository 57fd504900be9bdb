import type { App, Dependencies } from '../context.ts';
import { get } from '../endpoint.ts';
import { sendContent } from '../send-content.ts';
import { refusal } from '../../support/refusal.ts';

export function artifactRoutes(app: App, { backend, compressor }: Dependencies): void {
  get(app, {
    operationId: 'getArtifact',
    path: '/api/v1/artifacts/{id}',
    summary: 'Download a compiled program',
    description: 'Immutable, and compressed with Brotli or gzip. After a 404, compile the program again.',
    reply: 'application/wasm',
    async handle(c) {
      const id = c.req.param('id')!;
      const bytes = /^[0-9a-f]{64}$/.test(id) ? await backend.artifacts.get(id) : undefined;
      if (!bytes)
        throw refusal(
          404,
          'There is no such artifact. It may have left the cache: compile the program again.',
        );
      return sendContent(c, compressor, { id, bytes, type: 'application/wasm', immutable: true });
    },
  });
}
