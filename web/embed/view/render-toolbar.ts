import { html, nothing, type TemplateResult } from 'lit';
import { isOnlyDeclarations } from '../../../common/syntax/entry.ts';
import { icon } from '../../theme/icons.ts';
import type { Controller } from '../state/controller.ts';
import { paneButtons } from './render-pane.ts';

function playgroundLink({ server, session, link }: Controller): unknown {
  if (!server || !/^https?:/.test(server)) return nothing;
  return html`<a
    href="${server}/${link.fragmentOf(session)}"
    target="_blank"
    rel="noopener"
    aria-label="Open in playground"
  >
    <span class="wide">Open in playground</span>${icon('external')}
  </a>`;
}

function keyHints({ session, readonly }: Controller): unknown {
  if (readonly) return nothing;
  const hint = session.panes.some(({ hasEditor }) => hasEditor) ? 'Esc, then Tab, leaves the editor' : '';
  return html`<span class="hint for-listing">Enter to edit</span
    ><span class="hint for-editor">${hint}</span>`;
}

export function renderToolbar(controller: Controller): TemplateResult {
  const { session, notice } = controller;
  const { runs, panes } = session;
  const { busy } = runs;
  const reset = (event: Event): void => {
    // Reset removes its own button, so the focus moves to Run, or where there is none, to Edit.
    (event.currentTarget as Element)
      .closest('.toolbar')!
      .querySelector<HTMLElement>('button:not(.quiet)')
      ?.focus();
    session.reset();
  };
  const resetButton = html`<button class="quiet" @click=${reset}>${icon('reset')} Reset</button>`;
  const checks = panes.every(({ program }) => isOnlyDeclarations(program));
  const runButton = html`<button
    class="primary"
    part="run"
    @click=${() => (busy ? runs.stop() : controller.start())}
  >
    ${icon(busy ? 'stop' : 'play')} ${busy ? 'Stop' : checks ? 'Check' : 'Run'}
  </button>`;
  return html`<div class="toolbar" part="toolbar">
    ${controller.canRun ? runButton : nothing} ${session.edited || runs.started ? resetButton : nothing}
    <span class="hints muted">${notice && !notice.problem ? notice.text : keyHints(controller)}</span>
    <span class="actions">
      ${panes.length === 1 ? paneButtons(controller, panes[0]!) : nothing} ${playgroundLink(controller)}
    </span>
  </div>`;
}
