import { html, nothing, type TemplateResult } from 'lit';
import { tracesOf } from '../../common/schema/traces.ts';
import { VALUES_NEED_DEBUG_NOTICE } from '../../common/schema/values.ts';
import { formatBytes } from '../../common/schema/limits.ts';
import type { Result } from '../../common/schema/result.ts';
import { emit } from '../define-element.ts';
import { prose } from '../theme/prose.ts';
import { formatMs } from '../amounts.ts';
import { messageOf } from '../wording.ts';
import { outcomeOf } from './outcome.ts';
import { renderPanic } from './render-details.ts';
import { runBadge, type ResultColumn } from './run-view.ts';

declare global {
  interface HTMLElementEventMap {
    'zigpen-rerun': CustomEvent<{ variant: number; onServer: boolean }>;
  }
}

export interface OutcomeOptions {
  variant: number;
  /** The variant's letter and name, where there are several. */
  heading: unknown;
  /** There is no server to run on, so do not offer one. */
  offline: boolean;
}

function measures({ artifactBytes, timings }: Result, onServer: boolean): unknown {
  if (artifactBytes === null) return nothing;
  const size = `${formatBytes(artifactBytes)} wasm`;
  return html`<span class="measures" title=${size}
    >${formatMs(timings.runMs)}${onServer ? ' on the server' : ''} <span class="size">· ${size}</span></span
  >`;
}

/** How a run ended, with all that needs saying about it. */
export function renderOutcome(
  column: ResultColumn,
  { variant, heading, offline }: OutcomeOptions,
): TemplateResult {
  const { result, stale, onServer = false } = column;
  const exit = `exit ${result?.exitCode}`;
  const showExit = result && result.exitCode !== null && outcomeOf(result).text !== exit;
  const rerun = (label: string, onServer: boolean): TemplateResult =>
    html`<button @click=${(event: Event) => emit(event.target!, 'zigpen-rerun', { variant, onServer })}>
      ${label}
    </button>`;
  // The page itself offers another release, with a button. Values are missed only where there is a trace.
  const notices = result?.notices.filter(
    (notice) =>
      !(result.suggestedZig && / compiles on Zig /.test(notice)) &&
      (notice !== VALUES_NEED_DEBUG_NOTICE || result.exitCode !== 0 || tracesOf(result).length > 0),
  );
  const mayRecurse = result?.message?.startsWith('Stack overflow: the calls') && !onServer && !offline;
  const deeper = 'If the program only recurses deeply, the server has a far larger call stack.';
  return html`<div class="headline">
      <span>
        ${heading} ${runBadge(column)} ${showExit ? html`<span class="muted">${exit}</span>` : nothing}
        ${stale ? html`<span class="warn">edited since this run</span>` : nothing}
      </span>
      ${result ? measures(result, onServer) : nothing}
    </div>
    ${result?.panic ? renderPanic(result.panic) : nothing}
    ${result?.message ? html`<p>${prose(result.message)}</p>` : nothing}
    ${notices?.map((notice) => html`<p class="hint" part="notice">${prose(notice)}</p>`)}
    ${column.phase === 'failed' ? html`<p role="alert">${messageOf(column.error)} ${rerun('Try again', onServer)}</p>` : nothing}
    ${mayRecurse ? html`<p class="muted">${deeper} ${rerun('Run on the server', true)}</p>` : nothing}
    ${column.remarks}`;
}
