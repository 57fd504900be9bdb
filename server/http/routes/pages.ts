import path from 'node:path';
import { html } from 'hono/html';
import { utf8Decode, utf8Encode } from '../../../common/text/bytes.ts';
import { sha256 } from '../../support/content-hash.ts';
import { discoveryLink } from '../pages/oembed.ts';
import { linkTo, mounted, type App, type AppContext, type Dependencies } from '../context.ts';
import { isForwarded } from '../forwarded.ts';
import { fileContent } from '../read-content.ts';
import { PAGE_HEADERS, SCRIPT_HEADERS } from '../security-headers.ts';
import { sendContent } from '../send-content.ts';
import { DIST_DIR } from '../../support/package.ts';
import { refusal } from '../../support/refusal.ts';

export const WEB_DIR = path.join(DIST_DIR, 'web');

/**
 * A proxy may send both "/zig" and "/zig/" to our root, and from the first no relative link works. Only the
 * browser knows which it asked for, and only a URL that is just a query is sure to reach us.
 */
const ADD_SLASH = {
  query: 'add-slash',
  script: `{ const url = new URL(location); if (!url.pathname.endsWith('/')) { url.pathname += '/'; location.replace(url); } }`,
};

function headExtras(c: AppContext): string {
  const snippet = c.req.param('id');
  if (snippet) return discoveryLink(c, snippet);
  const mayLackSlash = c.req.path === '/' && isForwarded(c) && !mounted(c, '');
  return mayLackSlash ? `<script async src="?${ADD_SLASH.query}"></script>` : '';
}

async function sendPlayground(c: AppContext, { compressor }: Dependencies): Promise<Response> {
  const content = await fileContent(WEB_DIR, 'index.html');
  if (!content) throw refusal(404, 'The page has not been built. Run `npm run build`.');
  const bytes = utf8Encode(
    utf8Decode(content.bytes)
      // The page finds the API and all else from its script's URL.
      .replaceAll('"/assets/', () => `"${html`${linkTo(c, '/assets/')}`}`)
      .replace('</head>', (end) => headExtras(c) + end),
  );
  return sendContent(c, compressor, { id: sha256(bytes), bytes, type: content.type, headers: PAGE_HEADERS });
}

/** The playground, and the files of the build by their own names. */
export function pageRoutes(app: App, dependencies: Dependencies): void {
  app.get('/', async (c, next) =>
    c.req.query(ADD_SLASH.query) === undefined
      ? next()
      : c.body(ADD_SLASH.script, 200, { 'Content-Type': 'text/javascript' }),
  );
  app.on('GET', ['/', '/index.html', '/s/:id'], (c) => sendPlayground(c, dependencies));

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
