import { html } from 'hono/html';
import { z } from 'zod';
import type { Comparison } from '../../../common/schema/comparison.ts';
import { quote } from '../../../common/schema/rules.ts';
import { publicUrl, type AppContext } from '../context.ts';
import { forwardedPrefix, isPathPrefix } from '../forwarded.ts';
import { refusal } from '../../support/refusal.ts';
import { rootSource, titleOf } from './frame-page.ts';

export const OEMBED_PATH = '/api/v1/oembed';

export const oembedSchema = z
  .object({
    version: z.literal('1.0'),
    type: z.literal('rich'),
    title: z.string(),
    provider_name: z.string(),
    provider_url: z.string(),
    html: z.string().describe('An iframe that shows the snippet.'),
    width: z.int(),
    height: z.int(),
  })
  .meta({ id: 'OEmbed' });

const SNIPPET_PATH = /\/(?:s|embed)\/([^/]+)\/?$/;
const LINE_PX = 20;
/** A header, the toolbar, and room for a short result. */
const CONTROLS_PX = 260;
const MAX_HEIGHT_PX = 720;

/** The id in the address of a snippet's page or frame. Its origin is not checked: a proxy may change it. */
export function snippetIdIn(address: string | undefined): string {
  if (!address) throw refusal(400, "Give the address of a snippet's page as the url parameter.");
  const id = URL.canParse(address) && SNIPPET_PATH.exec(new URL(address).pathname)?.[1];
  if (!id) throw refusal(404, `${quote(address)} is not the address of a shared snippet.`);
  return id;
}

/** Where a proxy does not say what it stripped, the snippet's own address shows it. */
function publicHome(c: AppContext): URL {
  const home = publicUrl(c, '/');
  const prefix = new URL(c.req.query('url')!).pathname.replace(SNIPPET_PATH, '');
  const isLonger = !forwardedPrefix(c) && isPathPrefix(prefix) && `${prefix}/`.endsWith(home.pathname);
  return isLonger ? new URL(`${prefix}/`, home) : home;
}

function bound(c: AppContext, name: 'maxwidth' | 'maxheight'): number {
  const text = c.req.query(name);
  if (!text) return Infinity;
  if (!(Number(text) >= 1)) throw refusal(400, `${name} must be a number of pixels, and is ${quote(text)}.`);
  return Math.floor(Number(text));
}

export async function describeEmbed(
  c: AppContext,
  id: string,
  comparison: Comparison,
): Promise<z.infer<typeof oembedSchema>> {
  const { variants } = comparison;
  const lines = Math.max(...variants.map((variant) => rootSource(variant).split('\n').length));
  const width = Math.min(variants.length > 1 ? 960 : 720, bound(c, 'maxwidth'));
  const height = Math.min(lines * LINE_PX + CONTROLS_PX, MAX_HEIGHT_PX, bound(c, 'maxheight'));
  const title = titleOf(comparison);
  const home = publicHome(c);
  const src = new URL(`embed/${id}`, home).href;
  // prettier-ignore
  const frame = await html`<iframe src="${src}" title="${title}" width="${width}" height="${height}" style="border:0;max-width:100%" loading="lazy" allow="clipboard-write"></iframe>`;
  const provider = { provider_name: 'zigpen', provider_url: home.href };
  return { version: '1.0', type: 'rich', title, ...provider, html: frame.toString(), width, height };
}

/** For the head of a snippet's page, where a site that is given its address looks for a way to embed it. */
export function discoveryLink(c: AppContext, id: string): string {
  const url = publicUrl(c, OEMBED_PATH);
  url.search = String(new URLSearchParams({ url: publicUrl(c, `/s/${encodeURIComponent(id)}`).href }));
  return String(html`<link rel="alternate" type="application/json+oembed" href="${url.href}" />`);
}
