import { html, nothing, type TemplateResult } from 'lit';
import { inputFields } from '../on-demand.ts';
import type { Controller } from '../state/controller.ts';
import { announcement, renderOutcome, renderProblem } from './render-outcome.ts';
import { renderPane } from './render-pane.ts';
import { renderToolbar } from './render-toolbar.ts';

/** Shows the page's own markup while the code is loading, or if it could not be read. */
function renderFallback(controller: Controller): TemplateResult {
  const { fault, canRetry } = controller.loaded;
  const problem = fault && renderProblem(fault, canRetry ? () => controller.refresh() : undefined);
  const loading = html`<p class="notice muted"><span class="spinner"></span> Loading the code…</p>`;
  return html`<slot></slot>
    <div class="frame" part="widget">${problem || loading}</div>`;
}

function renderInput(controller: Controller): unknown {
  const { session, root } = controller;
  return session.input.hasFields
    ? controller.ifLoaded(inputFields)?.renderInput(session.input, root, () => session.outdate())
    : nothing;
}

export function renderWidget(controller: Controller): TemplateResult {
  const { session, loaded, notice } = controller;
  if (controller.nested) return html`<slot></slot>`;
  if (!loaded.content) return renderFallback(controller);

  const onKey = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    controller.start();
  };
  return html`<div
    class="frame"
    part="widget"
    theme=${controller.attribute('theme') ?? nothing}
    @keydown=${onKey}
  >
    <div class="panes" part="panes">
      ${session.panes.map((pane, index) => renderPane(controller, pane, index))}
    </div>
    ${renderInput(controller)} ${renderToolbar(controller)}
    ${notice?.problem ? renderProblem(notice.text) : nothing} ${renderOutcome(controller)}
    <span class="visually-hidden" role="status">${announcement(controller)}</span>
  </div>`;
}
