import { html, nothing, type TemplateResult } from 'lit';
import { placeText, type Place } from '../../results/place.ts';
import { prose } from '../../theme/prose.ts';
import type { Analysis } from '../state/analyses.ts';

interface Actions {
  jump(place: Place): void;
  retry(): void;
}

function content({ state, diagnostics, failure }: Analysis, { jump, retry }: Actions): unknown {
  const [first] = diagnostics;
  if (first) {
    const more = diagnostics.length > 1 ? ` (and ${diagnostics.length - 1} more)` : '';
    return html`<button class="quiet problem" @click=${() => jump(first)}>
        ${first.line > 0 ? `${placeText(first)}: ` : ''}${first.message}${more}
      </button>
      ${first.hint ? html`<p><b class="warn">Hint</b> ${prose(first.hint)}</p>` : nothing}`;
  }
  if (state === 'failed')
    return html`<span class="warn">${failure}</span> <button @click=${retry}>Try again</button>`;
  if (state === 'ready') return 'Compiled and ready to run';
  return html`<span class="spinner"></span> ${state === 'checking' ? 'Checking…' : 'Compiling…'}`;
}

/** The line under an editor. It repeats the first error, since a touch screen has no hover. */
export const renderStatus = (analysis: Analysis, actions: Actions): TemplateResult =>
  html`<div class="status ${analysis.diagnostics.length ? 'errors' : ''}">
    ${content(analysis, actions)}
  </div>`;
