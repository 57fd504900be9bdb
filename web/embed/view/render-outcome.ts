import { html, nothing } from 'lit';
import { messageOf } from '../../wording.ts';
import { running } from '../on-demand.ts';
import type { Controller } from '../state/controller.ts';

/** For a screen reader. */
export function announcement({ session, copied }: Controller): string {
  if (copied) return 'Copied.';
  return session.runs.started
    ? (running.module?.announceRun(session) ?? (session.runs.busy ? 'Running.' : ''))
    : '';
}

export const renderProblem = (text: string, retry?: () => unknown): unknown =>
  html`<p class="notice problem" part="message" role="alert">
    <span>${text}</span> ${retry ? html`<button @click=${retry}>Try again</button>` : nothing}
  </p>`;

export function renderOutcome(controller: Controller): unknown {
  const { session, server } = controller;
  const { columns } = session;
  if (!session.runs.started) return nothing;
  const [first] = columns;
  if (first?.phase === 'failed' && columns.every(({ phase }) => phase === 'failed')) {
    // On a site with no server, a run fails the same way each time, unless its code failed to load.
    return renderProblem(
      messageOf(first.error),
      server || !running.module ? () => controller.start() : undefined,
    );
  }
  if (running.module) return running.module.renderResults(controller);
  return session.runs.busy
    ? html`<p class="notice muted"><span class="spinner"></span> Loading…</p>`
    : nothing;
}
