import { html, nothing } from 'lit';
import { running } from '../on-demand.ts';
import type { Controller } from '../state/controller.ts';

/** For a screen reader. */
export function announcement({ session, copied }: Controller): string {
  if (copied) return 'Copied.';
  return session.busy ? 'Running.' : (running.module?.summary(session) ?? '');
}

export const renderProblem = (text: string, retry?: () => unknown): unknown =>
  html`<p class="notice problem" part="message" role="alert">
    <span>${text}</span> ${retry ? html`<button @click=${retry}>Try again</button>` : nothing}
  </p>`;

export function renderOutcome(controller: Controller): unknown {
  const { session, server } = controller;
  const { panes } = session;
  if (!session.started) return nothing;
  // Trying again cannot help where there is no server, and one message serves when nothing ran.
  const failure = panes.every(({ run }) => run.failure) && panes[0]!.run.failure;
  if (failure)
    return renderProblem(failure, server || !running.module ? () => controller.start() : undefined);
  if (running.module) return running.module.renderResults(controller);
  return session.busy ? html`<p class="notice muted"><span class="spinner"></span> Loading…</p>` : nothing;
}
