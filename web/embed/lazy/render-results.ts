import { html, nothing, type TemplateResult } from 'lit';
import type { WidgetProgram } from '../../../common/markup/resolve-widget.ts';
import type { Result } from '../../../common/schema/result.ts';
import { describeDifference } from '../../compare/describe-difference.ts';
import { marksOf, type Mark } from '../../editor/marks.ts';
import { outcomeOf } from '../../results/outcome.ts';
import type { Jump } from '../../results/place.ts';
import '../../results/zigpen-results.ts';
import type { Controller } from '../state/controller.ts';
import type { Session } from '../state/session.ts';

/** A listing cannot underline diagnostics as the editor does, so they get a mark too. */
export const marksFor = (result: Result, { files }: WidgetProgram): Mark[] => [
  ...result.diagnostics.map((place): Mark => ({ ...place, kind: 'error', label: 'error' })),
  ...marksOf(result, files),
];

/** How the last run ended, in a sentence, once every variant has a result. */
export function summary({ panes }: Session): string | undefined {
  const done = panes.flatMap(({ run: { result }, files }) => (result ? { result, ownFiles: files } : []));
  if (!done[0] || done.length < panes.length) return undefined;
  return done.length > 1 ? describeDifference(done).sentence : `Finished: ${outcomeOf(done[0].result).text}.`;
}

function jump(controller: Controller, place: Jump): void {
  const { session, server } = controller;
  const pane = session.panes[place.variant ?? 0]!;
  if (pane.files.includes(place.file)) void controller.edit(pane, place);
  else if (server && place.file.startsWith('std/')) {
    // A text fragment makes the browser scroll to the line.
    const line = encodeURIComponent(place.sourceLine?.trim() ?? '').replaceAll('-', '%2D');
    open(`${server}/api/v1/${place.file}#:~:text=${line}`, '_blank', 'noopener');
  }
}

export function renderResults(controller: Controller): TemplateResult {
  const { session, server } = controller;
  const { panes } = session;
  const sentence = panes.length > 1 && summary(session);
  const rerun = ({ detail }: HTMLElementEventMap['zigpen-rerun']): void =>
    controller.start(detail.onServer ? panes[detail.variant] : undefined);
  return html`<div class="results" part="results">
    ${sentence ? html`<p class="summary" part="summary">${sentence}</p>` : nothing}
    <zigpen-results
      exportparts="output"
      .columns=${panes.map(({ name, run, files }) => ({ ...run, name, ownFiles: files }))}
      .offline=${!server}
      @zigpen-rerun=${rerun}
      @zigpen-jump=${({ detail }: CustomEvent<Jump>) => jump(controller, detail)}
    ></zigpen-results>
  </div>`;
}
