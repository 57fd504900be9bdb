import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { formatBytes } from '../../common/schema/limits.ts';
import type { Result } from '../../common/schema/result.ts';
import { defineElement, emit } from '../define-element.ts';
import { syntaxStyles } from '../syntax/highlight.ts';
import { controls } from '../theme/controls.ts';
import { prose } from '../theme/prose.ts';
import { tokens } from '../theme/tokens.ts';
import { formatMs, letterOf, messageOf } from '../wording.ts';
import { outcomeOf } from './outcome.ts';
import { placeStyles, type Jump } from './place.ts';
import { resultsStyles } from './results-styles.ts';
import { runBadge, type ResultColumn } from './run-view.ts';
import { rowsFor, type Section } from './sections.ts';

declare global {
  interface HTMLElementEventMap {
    'zigpen-rerun': CustomEvent<{ variant: number; onServer: boolean }>;
  }
}

function measures({ artifactBytes, timings }: Result, onServer = false): string {
  if (artifactBytes === null) return '';
  return `${formatMs(timings.runMs)}${onServer ? ' on the server' : ''} · ${formatBytes(artifactBytes)} wasm`;
}

/**
 * One run, or several side by side with their parts aligned row by row.
 *
 * @fires zigpen-jump - A frame or a diagnostic was chosen.
 * @fires zigpen-rerun - The reader asked to try again, or to run on the server.
 * @csspart cell - Also has its section's name: outcome, stdout, stderr, errorReturnTrace, stackTrace, flow…
 * @example
 * html`<zigpen-results .columns=${[{ result }]}></zigpen-results>`
 */
export class ZigpenResults extends LitElement {
  static override styles = [tokens, controls, syntaxStyles, placeStyles, resultsStyles];
  static override properties = { columns: { attribute: false }, offline: { type: Boolean } };

  columns: readonly ResultColumn[] = [];
  /** There is no server to run on, so do not offer one. */
  offline = false;

  override render(): TemplateResult {
    const results = this.columns.flatMap(({ result }) => result ?? []);
    const outcomes = this.columns.map((column, index) => this.#outcome(column, index));
    return html`${this.#row('outcome', outcomes)}
    ${repeat(
      rowsFor(results),
      ([first]) => first,
      (sections) => this.#sections(sections, results),
    )}`;
  }

  #letter(index: number): unknown {
    return this.columns.length > 1 ? html`<span class="letter">${letterOf(index)}</span>` : nothing;
  }

  #row(id: string, cells: unknown[]): TemplateResult {
    return html`<div class="row">
      ${cells.map((content, variant) => {
        const claim = (event: CustomEvent<Jump>): void => void (event.detail.variant = variant);
        return html`<div class="cell" part="cell ${id}" @zigpen-jump=${claim}>${content}</div>`;
      })}
    </div>`;
  }

  #sections(sections: Section[], results: Result[]): unknown {
    const contents = this.columns.map((column) => sections.map((section) => section.render(column)));
    const used = sections.filter((_, at) => contents.some((parts) => parts[at]));
    if (!used[0]) return nothing;
    const differs = used[0].differs?.(results.filter(({ status }) => status !== 'compile_error'));
    const cells = contents.map((parts, index) => {
      const titled = ({ title }: Section, content: unknown): TemplateResult =>
        html`<div class="title">
            ${this.#letter(index)} ${title} ${differs ? html`<span class="differs">differs</span>` : nothing}
          </div>
          ${content}`;
      if (parts.some(Boolean)) return parts.map((part, at) => (part ? titled(sections[at]!, part) : nothing));
      return titled(
        used[0]!,
        html`<span class="muted">${this.columns[index]!.phase === 'running' ? '…' : 'None'}</span>`,
      );
    });
    return this.#row(used.map(({ id }) => id).join(' '), cells);
  }

  #outcome(column: ResultColumn, variant: number): TemplateResult {
    const { name, result, stale, onServer = false } = column;
    const failure = column.phase === 'failed' && messageOf(column.error);
    const exit = `exit ${result?.exitCode}`;
    const showExit = result && result.exitCode !== null && outcomeOf(result).text !== exit;
    const rerun = (onServer: boolean) => () => emit(this, 'zigpen-rerun', { variant, onServer });
    return html`<div class="headline">
        <span>
          ${this.#letter(variant)} ${name && this.columns.length > 1 ? html`<b>${name}</b>` : nothing}
          ${runBadge(column)} ${showExit ? html`<span class="muted">${exit}</span>` : nothing}
          ${stale ? html`<span class="warn">edited since this run</span>` : nothing}
        </span>
        ${result ? html`<span class="measures">${measures(result, onServer)}</span>` : nothing}
      </div>
      ${result?.panic ? html`<p class="message bad">${result.panic}</p>` : nothing}
      ${result?.message ? html`<p>${prose(result.message)}</p>` : nothing}
      ${result?.notices.map((notice) => html`<p class="hint" part="notice">${prose(notice)}</p>`)}
      ${failure ? html`<p role="alert">${failure} <button @click=${rerun(onServer)}>Try again</button></p>` : nothing}
      ${
        result?.status === 'trap' && !onServer && !this.offline
          ? html`<p class="muted">
              If the program only recurses deeply, the server has a far larger call stack.
              <button @click=${rerun(true)}>Run on the server</button>
            </p>`
          : nothing
      }`;
  }
}

defineElement('zigpen-results', ZigpenResults);
