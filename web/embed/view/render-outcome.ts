import { html, nothing } from 'lit';
import { messageOf } from '../../wording.ts';
import { running } from '../on-demand.ts';
import type { Controller } from '../state/controller.ts';

/** For a screen reader. */
export function announcement({ session, copied }: Controller): string {
  if (copied) return 'Copied.';
  return session.runs.busy ? 'Running.' : (running.module?.summarize(session.columns)?.sentence ?? '');
}

export const renderProblem = (text: string, retry?: () => unknown): unknown =>
  html`<p class="notice problem" part="message" role="alert">
    <span>${text}</span> ${retry ? html`<button @click=${retry}>Try again</button>` : nothing}
  </p>`;

export function renderOutcome(controller: Controller): unknown {
  const { session, server } = controller;
  const { panes, columns } = session;
  if (!session.runs.started) return nothing;
  const [first] = columns;
  if (first?.phase === 'failed' && columns.every(({ phase }) => phase === 'failed')) {
    // On a site with no server, a run fails the same way each time, unless its code failed to load.
    return renderProblem(
      messageOf(first.error),
      server || !running.module ? () => controller.start() : undefined,
    );
  }
  if (running.module) {
    return running.module.renderResults({
      root: controller.root,
      readonly: controller.readonly,
      columns,
      server,
      switchTo(variant, zig) {
        panes[variant]!.program = { ...panes[variant]!.program, zig };
        controller.start();
      },
      reveal: (variant, place) => controller.edit(panes[variant]!, place),
      rerun: (onServer = -1) => controller.start(panes[onServer]),
    });
  }
  return session.runs.busy
    ? html`<p class="notice muted"><span class="spinner"></span> Loading…</p>`
    : nothing;
}
