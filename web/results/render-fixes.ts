import { html, nothing } from 'lit';
import type { Diagnostic } from '../../common/schema/diagnostic.ts';
import { prose } from '../theme/prose.ts';
import type { Jump } from './place.ts';

/** A button for each of a diagnostic's fixes. `jump` takes the editor to the diagnostic, to make the fix there. */
export function renderFixes(diagnostic: Diagnostic, jump: (place: Jump, event: Event) => void): unknown {
  const { file, line, column } = diagnostic.origin ?? diagnostic;
  const buttons = diagnostic.fixes?.map(
    (fix) =>
      html`<button class="fix" @click=${(event: Event) => jump({ file, line, column, fix }, event)}>
        ${prose(fix.title)}
      </button> `,
  );
  return buttons ? html`<p role="group" aria-label="Fixes"><b class="warn">Fix</b> ${buttons}</p>` : nothing;
}
