import { quote } from '../../../common/schema/rules.ts';
import { FRAME_STYLE_HASH, renderFramePage, renderFrameProblem } from '../pages/frame-page.ts';
import { describeEmbed, OEMBED_PATH, oembedSchema, snippetIdIn } from '../pages/oembed.ts';
import { linkTo, type App, type Dependencies } from '../context.ts';
import { get } from '../endpoint.ts';
import { framedPageHeaders } from '../security-headers.ts';
import { asRefusal, refusal } from '../../support/refusal.ts';
import { loadSnippet } from '../../backends/snippets.ts';

const THEMES = ['light', 'dark', 'auto'];

/** For sites that allow no scripts: a snippet in an iframe, and the oEmbed reply that offers it. */
export function embedRoutes(app: App, { backend, rateLimits }: Dependencies): void {
  app.get('/embed/:id', async (c) => {
    const headers = framedPageHeaders(FRAME_STYLE_HASH);
    const { theme = 'auto', readonly } = c.req.query();
    const id = c.req.param('id');
    try {
      if (!THEMES.includes(theme))
        throw refusal(400, `The theme ${quote(theme)} is not one of ${THEMES.join(', ')}.`);
      await rateLimits.requests(c.var.zigpenClient, 1);
      const comparison = await loadSnippet(backend.snippets, id);
      const script = linkTo(c, '/embed.js');
      const page = await renderFramePage({ id, comparison, script, theme, readonly: readonly !== undefined });
      return c.html(page, 200, headers);
    } catch (error) {
      // A problem reply may not be framed, so the reader would see an empty box.
      const { status, message } = asRefusal(error);
      if (status !== 400 && status !== 404) throw error;
      return c.html(renderFrameProblem(message), status, headers);
    }
  });

  get(app, {
    operationId: 'getOembed',
    path: OEMBED_PATH,
    summary: 'Describe a shared snippet as an iframe',
    description:
      "oEmbed. Takes `url`, the address of a snippet's page, and optionally `maxwidth` and `maxheight`.",
    reply: oembedSchema,
    async handle(c) {
      const { url, format = 'json' } = c.req.query();
      if (format !== 'json') throw refusal(501, `The only format is json, not ${quote(format)}.`);
      const id = snippetIdIn(url);
      await rateLimits.requests(c.var.zigpenClient, 1);
      return c.json(await describeEmbed(c, id, await loadSnippet(backend.snippets, id)));
    },
  });
}
