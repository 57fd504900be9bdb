import path from 'node:path';
import { utf8Decode, utf8Encode } from '../../../common/text/bytes.ts';
import { sha256 } from '../../support/content-hash.ts';
import { discoveryLink } from '../pages/oembed.ts';
import { mounted, type App, type AppContext, type Dependencies } from '../context.ts';
import { fileContent } from '../read-content.ts';
import { PAGE_HEADERS, SCRIPT_HEADERS } from '../security-headers.ts';
import { sendContent } from '../send-content.ts';
import { DIST_DIR } from '../../support/package.ts';
import { refusal } from '../../support/refusal.ts';

export const WEB_DIR = path.join(DIST_DIR, 'web');

async function sendPlayground(c: AppContext, { compressor }: Dependencies): Promise<Response> {
  const content = await fileContent(WEB_DIR, 'index.html');
  if (!content) throw refusal(404, 'The page has not been built. Run `npm run build`.');
  const snippet = c.req.param('id');
  const bytes = utf8Encode(
    utf8Decode(content.bytes)
      // The page finds the API and all else from its script's URL.
      .replaceAll('"/assets/', () => `"${encodeURI(mounted(c, '/assets/'))}`)
      .replace('</head>', (end) => (snippet ? discoveryLink(c, snippet) : '') + end),
  );
  return sendContent(c, compressor, { id: sha256(bytes), bytes, type: content.type, headers: PAGE_HEADERS });
}

/** The playground, and the files of the build by their own names. */
export function pageRoutes(app: App, dependencies: Dependencies): void {
  app.on('GET', ['/', '/s/:id'], (c) => sendPlayground(c, dependencies));

  app.get('/:file{.+\\.\\w+}', async (c, next) => {
    const name = c.req.param('file');
    const content = await fileContent(WEB_DIR, name);
    if (!content) return next();
    const headers = name.endsWith('.html') ? PAGE_HEADERS : SCRIPT_HEADERS;
    return sendContent(c, dependencies.compressor, {
      ...content,
      headers,
      immutable: name.startsWith('assets/'),
    });
  });
}
