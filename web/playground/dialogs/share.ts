import { html, type TemplateResult } from 'lit';
import { toMarkdown } from '../markdown.ts';
import { icon } from '../icons.ts';
import { encodeLink } from '../storage/link.ts';
import { toSaved, type SavedPen } from '../pen.ts';
import { isUnpinned, pinned } from '../releases.ts';
import type { Store } from '../state/store.ts';
import { awaited } from './awaited.ts';

function embedMarkup(shortLink: string): string {
  const [, home, id] = /^(.*)s\/(\w+)$/.exec(shortLink)!;
  return `<script type="module" src="${home}embed.js"></script><zig-compare snippet="${id}"></zig-compare>`;
}

/** The query that makes a link open on the steps in view. It is empty in any other view. */
function stepQuery(store: Store): string {
  const { pen, input, replayView } = store;
  if (store.tab !== 'replay' || !store.runs.started || !replayView) return '';
  const columns = pen.variants.map((variant) => store.column(variant, input));
  if (columns.some(({ stale }) => stale)) return '';
  const steps = replayView.stepsOf(columns);
  const row = pen.inputs.indexOf(input);
  return `?step=${steps}${row > 0 ? `&input=${row}` : ''}`;
}

export function showShare(store: Store): void {
  const { pen, home, connection } = store;
  const results = pen.inputs.map((input) =>
    pen.variants.map((variant) => {
      const { result, stale } = store.column(variant, input);
      return stale ? undefined : result;
    }),
  );
  const links: { short?: string; whole?: string } = {};
  const atStep = stepQuery(store);
  const copied = new Map<string, string>();

  async function copy(label: string, button: HTMLElement): Promise<void> {
    const field = button.previousElementSibling as HTMLInputElement;
    field.select();
    try {
      await navigator.clipboard.writeText(field.value);
      copied.clear();
      copied.set(label, 'Copied');
    } catch {
      // There is no clipboard on a page that is not served over HTTPS.
      copied.set(label, 'Press Ctrl-C');
    }
    store.set({});
  }

  const copyable = (label: string, text: string): TemplateResult =>
    html`<div class="line">
      ${
        text.includes('\n')
          ? html`<textarea class="code" readonly rows="5" aria-label=${label} .value=${text}></textarea>`
          : html`<input class="code" readonly aria-label=${label} .value=${text} />`
      }
      <button @click=${(event: Event) => copy(label, event.currentTarget as HTMLElement)}>
        ${icon('copy')} <span aria-live="polite">${copied.get(label) ?? 'Copy'}</span>
        <span class="visually-hidden">${label}</span>
      </button>
    </div>`;

  /** A link names the release that `auto` or `latest` stands for today, so that it keeps its meaning. */
  async function toShare(): Promise<SavedPen> {
    const used = await Promise.all(
      pen.variants.map(async ({ program }) =>
        isUnpinned(program) ? (await connection.client.check(program)).zig : undefined,
      ),
    );
    return toSaved(pinned(pen, (variant) => used[pen.variants.indexOf(variant)]));
  }
  async function storeSnippet(): Promise<string> {
    const { id } = await connection.client.share(await toShare());
    return (links.short = new URL(`s/${id}`, home).href);
  }
  const pack = async (): Promise<string> =>
    (links.whole = home.href + atStep + (await encodeLink(await toShare())));
  const short = awaited(store, 'Storing…', storeSnippet, (link) => copyable('Short link', link + atStep));
  const whole = awaited(store, 'Packing…', pack, (link) => copyable('Self-contained link', link));

  const group = (title: string, note: string, content: unknown): TemplateResult =>
    html`<div class="group">
      <p><b>${title}</b> <span class="muted">${note}</span></p>
      ${content}
    </div>`;
  const withResults = results.flat().some(Boolean)
    ? 'with the results.'
    : 'with the results if you run it first.';
  const render = (): unknown => [
    atStep ? html`<p>These links open the replay at this step.</p>` : undefined,
    group('Short link', 'Stored on this server, for anyone who has the link.', short()),
    group('Self-contained link', 'The link holds it all, and needs no storage.', whole()),
    group(
      'Markdown',
      `For a forum post, ${withResults}`,
      copyable('Markdown', toMarkdown(pen, results, links.short ?? links.whole)),
    ),
    links.short
      ? group('Embed', 'HTML for a page of your own.', copyable('HTML', embedMarkup(links.short)))
      : undefined,
  ];
  store.set({ dialog: { title: 'Share', render } });
}
