import { html, nothing, type TemplateResult } from 'lit';
import type { Diagnostic, Note } from '../../common/schema/diagnostic.ts';
import type { FlowEvent, Frame, TestResult } from '../../common/schema/result.ts';
import { emit } from '../define-element.ts';
import { prose } from '../theme/prose.ts';
import { plural } from '../amounts.ts';
import { placeButton, placeText } from './place.ts';
import { renderFixes } from './render-fixes.ts';
import './zigpen-output.ts';
import './zigpen-trace.ts';

type OwnFiles = readonly string[] | undefined;

const OPEN_ITEMS = 6;
const OPEN_PANIC_LINES = 3;

/** Folds all but the first few, since a program may have hundreds. */
function firstFew<Item>(items: readonly Item[], render: (item: Item) => TemplateResult): TemplateResult {
  const rest = items.slice(OPEN_ITEMS);
  const folded = html`<details class="item">
    <summary>${rest.length} more</summary>
    ${rest.map(render)}
  </details>`;
  return html`${items.slice(0, OPEN_ITEMS).map(render)} ${rest.length ? folded : nothing}`;
}

/** A panic's message may hold whole traces, as an allocator's does, so a long one is folded to its first line. */
export function renderPanic(message: string): TemplateResult {
  const [first, ...rest] = message.trimEnd().split('\n');
  if (rest.length < OPEN_PANIC_LINES) return html`<p class="message bad">${message}</p>`;
  return html`<details>
    <summary class="message bad">${first}</summary>
    <p class="message bad">${rest.join('\n')}</p>
  </details>`;
}

export const renderTrace = (
  kind: 'error' | 'stack' | 'null',
  frames: readonly Frame[],
  ownFiles: OwnFiles,
  handledAt?: Frame,
): TemplateResult =>
  html`<zigpen-trace
    exportparts="frame, source-line, variables"
    .kind=${kind}
    .frames=${frames}
    .ownFiles=${ownFiles}
    .handledAt=${handledAt}
  ></zigpen-trace>`;

/** An error inside std leads with the user's own line, and says after that where Zig noticed it. */
function renderDiagnostic(diagnostic: Diagnostic, withFixes: boolean): TemplateResult {
  const { message, origin, hint, notes } = diagnostic;
  const isShown = (note: Note): boolean =>
    [diagnostic, origin].some((shown) => shown && placeText(shown) === placeText(note));
  return html`<div class="item" part="diagnostic">
    <p class="message bad">${message}</p>
    ${(origin ?? diagnostic).line > 0 ? placeButton(origin ?? diagnostic) : nothing}
    ${hint ? html`<p class="hint" part="hint"><b>Hint</b> ${prose(hint)}</p>` : nothing}
    ${withFixes ? renderFixes(diagnostic, (place, event) => emit(event.target!, 'zigpen-jump', place)) : nothing}
    ${origin && diagnostic.line > 0 ? placeButton(diagnostic, html`<span class="muted">raised in</span>`) : nothing}
    ${notes
      .filter((note) => !(isShown(note) && note.message === origin?.message))
      .map(
        (note) =>
          html`<p class="message muted">note: ${note.message}</p>
            ${note.line > 0 && !isShown(note) ? placeButton(note) : nothing}`,
      )}
  </div>`;
}

export const renderDiagnostics = (diagnostics: readonly Diagnostic[], withFixes: boolean): TemplateResult =>
  firstFew(diagnostics, (diagnostic) => renderDiagnostic(diagnostic, withFixes));

export const renderFlow = (flow: readonly FlowEvent[], ownFiles: OwnFiles): TemplateResult =>
  firstFew(
    flow,
    ({ kind, error, path, handledAt, count }) =>
      html`<div class="item" part="flow">
        <p>
          <span class="badge ${kind === 'null' ? 'null' : 'bad'}">${error ? `error.${error}` : kind}</span>
          <span class="muted">${count === 1 ? 'once' : plural(count, 'time')}</span>
        </p>
        ${renderTrace(kind, path, ownFiles, handledAt)}
      </div>`,
  );

export const renderLeaks = (leaks: readonly Frame[][], ownFiles: OwnFiles): TemplateResult =>
  firstFew(
    leaks,
    (frames) =>
      html`<div class="item" part="leak">
        <p class="muted">Allocated here and never freed:</p>
        ${renderTrace('stack', frames, ownFiles)}
      </div>`,
  );

const TEST_TONES = { pass: 'ok', fail: 'bad', leak: 'bad', panic: 'bad', skip: 'muted', not_run: 'muted' };

/** "main.test.adds up" is "adds up" to its author. */
export const shortTestName = (name: string): string => name.replace(/^main\.(?:decl)?test\./, '');

export function renderTest(test: TestResult, ownFiles: OwnFiles): TemplateResult {
  const { status, error, panic, output, errorReturnTrace, stackTrace, leaks } = test;
  const heading = html`<span class="badge ${TEST_TONES[status]}">${status.replace('_', ' ')}</span>
    ${shortTestName(test.name)}`;
  const failed = TEST_TONES[status] === 'bad';
  if (!failed && !output) return html`<p class="test" part="test">${heading}</p>`;
  return html`<details class="test" part="test" ?open=${failed}>
    <summary>${heading}</summary>
    <div>
      ${error ? html`<p class="message bad">error.${error}</p>` : nothing}
      ${panic ? renderPanic(`panic: ${panic}`) : nothing}
      ${output ? html`<zigpen-output exportparts="output" .text=${output}></zigpen-output>` : nothing}
      ${errorReturnTrace.length ? renderTrace('error', errorReturnTrace, ownFiles) : nothing}
      ${stackTrace.length ? renderTrace('stack', stackTrace, ownFiles) : nothing}
      ${renderLeaks(leaks, ownFiles)}
    </div>
  </details>`;
}
