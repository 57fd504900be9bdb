import { html, nothing, type TemplateResult } from 'lit';
import type { Controller } from '../state/controller.ts';
import { renderInput } from './render-input.ts';
import { announcement, renderOutcome, renderProblem } from './render-outcome.ts';
import { renderPane } from './render-pane.ts';
import { renderToolbar } from './render-toolbar.ts';

/** The events of the inner elements are no part of the widget's interface. */
const keepInside = (event: Event): void => event.stopPropagation();

/** Shows the page's own markup while the code is loading, or if it could not be read. */
function renderFallback(controller: Controller): TemplateResult {
  const { fault, mayPass } = controller.loaded;
  const problem = fault && renderProblem(fault, mayPass ? () => controller.refresh() : undefined);
  const loading = html`<p class="notice muted"><span class="spinner"></span> Loading the code…</p>`;
  return html`<slot></slot>
    <div class="frame" part="widget">${problem || loading}</div>`;
}

export function renderWidget(controller: Controller): TemplateResult {
  const { session, loaded, notice } = controller;
  if (controller.nested) return html`<slot></slot>`;
  if (!loaded.content) return renderFallback(controller);

  const onKey = (event: KeyboardEvent): void => {
    // Outside the shadow root a field does not look like one, so a site's shortcuts would take its keys.
    if ((event.target as Element).matches('zigpen-editor, input, textarea')) event.stopPropagation();
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    controller.start();
  };
  return html`<div
    class="frame"
    part="widget"
    @keydown=${onKey}
    @keypress=${keepInside}
    @zigpen-edit=${keepInside}
    @zigpen-rerun=${keepInside}
    @zigpen-jump=${keepInside}
  >
    <div class="panes" part="panes">
      ${session.panes.map((pane, index) => renderPane(controller, pane, index))}
    </div>
    ${renderInput(controller)} ${renderToolbar(controller)}
    ${notice?.problem ? renderProblem(notice.text) : nothing} ${renderOutcome(controller)}
    <span class="visually-hidden" role="status">${announcement(controller)}</span>
  </div>`;
}
