import { linkTo, mounted, publicUrl, type App, type AppContext, type Dependencies } from '../context.ts';
import { get } from '../endpoint.ts';
import { jsonContent } from '../read-content.ts';
import { sendContent } from '../send-content.ts';
import { REFERENCE_POLICY, renderReference, type OpenApiDocument } from '../pages/render-reference.ts';
import { VERSION } from '../../support/package.ts';

const INFO = {
  title: 'zigpen API',
  version: VERSION,
  description:
    'Compiles and runs Zig, with real error return traces. A program that fails is a 200 with a `status`; a request ' +
    'that is refused is an RFC 9457 problem. A POST body that is not `application/json` is the source itself.',
};

export function referenceRoutes(app: App, { compressor }: Dependencies): void {
  let generated: OpenApiDocument | undefined;
  // On first use, when every route has been added.
  const document = (): OpenApiDocument =>
    (generated ??= app.getOpenAPI31Document({ openapi: '3.1.0', info: INFO }) as unknown as OpenApiDocument);
  const withServer = (c: AppContext): object => ({
    ...document(),
    servers: [{ url: mounted(c, '') || '/' }],
  });

  get(app, {
    operationId: 'getOpenApi',
    path: '/api/v1/openapi.json',
    summary: 'Get this API as an OpenAPI 3.1 document',
    reply: 'application/json',
    handle: (c) => sendContent(c, compressor, jsonContent(withServer(c))),
  });

  app.on('GET', ['/api', '/api/'], async (c) => {
    const page = await renderReference(document(), publicUrl(c, '/'), linkTo(c, '/'));
    return c.html(page, 200, { 'Content-Security-Policy': REFERENCE_POLICY });
  });
  app.on('GET', ['/docs', '/api/v1'], (c) => c.redirect(linkTo(c, '/api')));
}
