import { html, nothing } from 'lit';
import { placeText, type Jump } from '../../results/place.ts';
import { renderFixes } from '../../results/render-fixes.ts';
import { prose } from '../../theme/prose.ts';
import type { Analysis } from '../state/analyses.ts';

interface Actions {
  jump(place: Jump): void;
  retry(): void;
  useRelease(zig: string): void;
}

/** The first error, under the editor, since a touch screen has no hover. Or why there is no answer yet. */
export function renderProblem(
  { state, diagnostics, failure, suggestedZig, delay }: Analysis,
  { jump, retry, useRelease }: Actions,
): unknown {
  if (delay && (state === 'checking' || state === 'compiling')) return html`<p class="delay">${delay}</p>`;
  const [first] = diagnostics;
  if (!first && state !== 'failed') return nothing;
  const more = diagnostics.length > 1 ? ` (and ${diagnostics.length - 1} more)` : '';
  const place = first?.origin ?? first;
  // While an edit is being checked, the errors are still those of the text before it.
  const fixes = first && state === 'errors' ? renderFixes(first, jump) : nothing;
  const content =
    first && place
      ? html`<button class="quiet problem" @click=${() => jump(place)}>
            ${place.line > 0 ? `${placeText(place)}: ` : ''}${first.message}${more}
          </button>
          ${fixes} ${first.hint ? html`<p><b class="warn">Hint</b> ${prose(first.hint)}</p>` : nothing}`
      : html`<span class="warn">${failure}</span> <button @click=${retry}>Try again</button>`;
  const suggestion =
    suggestedZig &&
    html`<p>
      It compiles on Zig ${suggestedZig}.
      <button @click=${() => useRelease(suggestedZig)}>Switch to ${suggestedZig}</button>
    </p>`;
  return html`<div class="errors">${suggestion} ${content}</div>`;
}

export function renderStatus({ state }: Analysis): unknown {
  if (state === 'ready') return html`Compiled<span class="wide"> and ready to run</span>`;
  if (state === 'errors' || state === 'failed') return nothing;
  return html`<span class="spinner"></span> ${state === 'checking' ? 'Checking…' : 'Compiling…'}`;
}
