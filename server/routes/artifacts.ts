import type { App, Dependencies } from '../http/context.ts';
import { get } from '../http/endpoint.ts';
import { sendContent } from '../http/send-content.ts';
import { refusal } from '../refusal.ts';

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
