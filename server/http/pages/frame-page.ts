import { createHash } from 'node:crypto';
import { html, raw } from 'hono/html';
import { firstFileOf } from '../../../common/project/first-file.ts';
import type { Comparison, Variant } from '../../../common/schema/comparison.ts';

/** The widget fills the frame. The toolbar stays in view, and the code gives up room to the results. */
const STYLES = `
html { font-family: system-ui, sans-serif }
body { margin: 0 }
h1 { position: absolute; margin: 0; width: 1px; height: 1px; overflow: hidden }
zig-compare { margin: 0; --zigpen-max-height: none }
::part(widget) { display: flex; flex-direction: column; height: 100dvh; border-radius: 0 }
::part(panes) { flex: 1 1 0; min-height: 30%; overflow: auto }
::part(results) { max-height: 48%; overflow: auto }
`;

export const FRAME_STYLE_HASH = `'sha256-${createHash('sha256').update(STYLES).digest('base64')}'`;

export function rootSource({ source, files = {} }: Variant): string {
  const root = source ?? files[firstFileOf(files)];
  return typeof root === 'string' ? root : '';
}

export const titleOf = ({ title, variants }: Comparison): string =>
  title || (variants.length > 1 ? `Zig: ${variants.map(({ name }) => name).join(' vs ')}` : 'Zig snippet');

export interface FramePage {
  id: string;
  comparison: Comparison;
  /** The path of embed.js. */
  script: string;
  theme: string;
  readonly: boolean;
}

/** A page that is one widget. The code is also in it as text, for a frame that may run no script. */
export async function renderFramePage({
  id,
  comparison,
  script,
  theme,
  readonly,
}: FramePage): Promise<string> {
  const title = titleOf(comparison);
  const fallback = comparison.variants.map((variant) => html`<pre><code>${rootSource(variant)}</code></pre>`);
  const page = await html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        <link rel="icon" href="data:," />
        ${raw(`<style>${STYLES}</style>`)}
        <script type="module" src="${script}"></script>
      </head>
      <body>
        <main>
          <h1>${title}</h1>
          <zig-compare snippet="${id}" theme="${theme}" ${readonly ? 'readonly' : ''}
            ><noscript>${fallback}</noscript></zig-compare
          >
        </main>
      </body>
    </html>`;
  return page.toString();
}

export const renderFrameProblem = (message: string): string =>
  String(
    html`<!doctype html>
      <html lang="en">
        <title>zigpen</title>
        <p>${message}</p>
      </html>`,
  );
