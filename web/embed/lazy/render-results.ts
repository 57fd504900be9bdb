import { css, html, nothing, type TemplateResult } from 'lit';
import { describeFailure } from '../../../common/failures/failure-text.ts';
import type { WidgetProgram } from '../../../common/markup/resolve-widget.ts';
import type { Result } from '../../../common/schema/result.ts';
import { isOnlyDeclarations } from '../../../common/syntax/entry.ts';
import { summarize } from '../../compare/describe-difference.ts';
import { markStyles } from '../../editor/mark-styles.ts';
import { marksOf, type Mark } from '../../editor/marks.ts';
import { announce } from '../../compare/announce.ts';
import type { Jump } from '../../results/place.ts';
import type { ResultColumn } from '../../results/run-view.ts';
import '../../results/zigpen-results.ts';
import { letterOf } from '../../wording.ts';
import { adoptStyles } from '../light-element.ts';
import { openLibrarySource } from './open-library-source.ts';
import type { ZigpenReplayOffer } from './zigpen-replay-offer.ts';
import './zigpen-replay-offer.ts';

const MAX_LABELS = 3;

/** What a widget needs only after a run, and so not in its first load. */
const lateStyles = css`
  ${markStyles}
  .ok {
    color: var(--_ok);
  }
  .summary {
    margin: 0;
    padding: 9px 16px;
    border-bottom: 1px solid var(--_border);
    font-weight: 500;
    overflow-wrap: anywhere;
  }
`;

/** For the end of a listing's line. */
export const renderLabels = (marks: Mark[]): TemplateResult[] =>
  [...new Map(marks.map((mark) => [mark.label, mark])).values()]
    .filter(({ kind }, index) => index < MAX_LABELS || kind === 'values')
    .map(
      ({ kind, label, title }) =>
        html`<span class="label mark-${kind}" title=${title ?? nothing}>${label}</span>`,
    );

/** A listing cannot underline diagnostics as the editor does, so they get a mark too. */
export const marksFor = (result: Result, { files }: WidgetProgram): Mark[] => [
  ...result.diagnostics.map(({ origin, ...place }): Mark => ({
    ...(origin ?? place),
    kind: 'error',
    label: 'error',
  })),
  ...marksOf(result, files),
];

interface ShownPane {
  program: WidgetProgram;
}

/** What the results need of a widget's controller. */
export interface ResultsHost {
  root: ShadowRoot;
  readonly: boolean;
  attribute(name: string): string | null;
  server: string | undefined;
  session: { columns: ResultColumn[]; panes: ShownPane[] };
  /** Shows a place in a variant's own files. */
  edit(pane: ShownPane, place: Jump): unknown;
  /** Runs all variants again, or one on the server. */
  start(onServer?: ShownPane): void;
}

/** With no server there is nothing to compile on the other release, so there is no button. */
function renderSuggestion(host: ResultsHost, variant: number): unknown {
  const { columns, panes } = host.session;
  const { result, name } = columns[variant]!;
  const zig = result?.suggestedZig;
  if (!zig) return nothing;
  const subject = columns.length > 1 ? name || letterOf(variant) : 'This code';
  function switchRelease(): void {
    panes[variant]!.program = { ...panes[variant]!.program, zig };
    host.start();
  }
  const button = html`<button @click=${switchRelease}>Run on ${zig}</button>`;
  return html`<p class="notice problem" part="message">
    <span>${subject} does not compile on Zig ${result.zig}, but does on ${zig}.</span>
    ${host.server ? button : nothing}
  </p>`;
}

const COMPILES = 'It compiles. There is no main or test to run.';

const passedCheck = ({ columns, panes }: ResultsHost['session']): boolean =>
  columns.every(
    ({ result }, index) =>
      result?.exitCode === 0 && !result.tests.length && isOnlyDeclarations(panes[index]!.program),
  );

export const announceRun = (session: ResultsHost['session']): string =>
  passedCheck(session) ? COMPILES : announce(session.columns);

export function renderResults(host: ResultsHost): TemplateResult {
  const { root, server } = host;
  const { columns, panes } = host.session;
  adoptStyles(root, lateStyles);
  if (passedCheck(host.session)) {
    const tone = columns.some(({ stale }) => stale) ? 'muted' : 'ok';
    return html`<p class="notice ${tone}" part="results">${COMPILES}</p>`;
  }
  const sentence = columns.length > 1 && summarize(columns)?.sentence;
  function jump({ detail: place }: CustomEvent<Jump>): void {
    const { variant = 0 } = place;
    const { ownFiles, result } = columns[variant]!;
    if (ownFiles?.includes(place.file)) host.edit(panes[variant]!, place);
    else void openLibrarySource(server, panes[variant]!.program, result!.zig, place);
  }
  const offersReplay = ![null, 'off'].includes(host.attribute('replay'));
  function replay(event: HTMLElementEventMap['zigpen-moment']): void {
    event.stopPropagation();
    void root.querySelector<ZigpenReplayOffer>('zigpen-replay-offer')!.open(event.detail);
  }
  return html`<div class="results" part="results">
    ${sentence ? html`<p class="summary" part="summary">${sentence}</p>` : nothing}
    ${columns.map((_, variant) => renderSuggestion(host, variant))}
    ${panes.map(({ program: { fail } }, variant) => (fail && columns[variant]!.result ? html`<p class="summary">On purpose, ${describeFailure(fail)}.</p>` : nothing))}
    <zigpen-results
      exportparts="output"
      .columns=${columns.map((column) => ({ ...column, editable: !host.readonly }))}
      .offline=${!server}
      @zigpen-rerun=${({ detail }: HTMLElementEventMap['zigpen-rerun']) => host.start(detail.onServer ? panes[detail.variant] : undefined)}
      @zigpen-jump=${jump}
      ?offers-replay=${offersReplay}
      @zigpen-moment=${replay}
    ></zigpen-results>
    ${offersReplay ? html`<zigpen-replay-offer .columns=${columns}></zigpen-replay-offer>` : nothing}
  </div>`;
}
