import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Result } from '../../common/schema/result.ts';
import { defineElement } from '../define-element.ts';
import { syntaxStyles } from '../syntax/highlight.ts';
import { controls } from '../theme/controls.ts';
import { tokens } from '../theme/tokens.ts';
import { letterOf } from '../wording.ts';
import { markDifferences } from './frame-values.ts';
import type { Moment } from './moment.ts';
import { STDERR, streamOf } from './output-sections.ts';
import { placeStyles, type Jump } from './place.ts';
import { renderOutcome } from './render-outcome.ts';
import { resultsStyles } from './results-styles.ts';
import type { ResultColumn } from './run-view.ts';
import { hasReport, rowsFor, type Row } from './sections.ts';

/** The reader's choice holds for the whole page. */
let prefersInterleaved = false;

/**
 * One run, or several side by side with their parts aligned row by row.
 *
 * @fires zigpen-jump - A frame or a diagnostic was chosen.
 * @attr offers-replay - Each of the user's frames has a button that fires `zigpen-moment`.
 * @fires zigpen-rerun - The reader asked to try again, or to run on the server.
 * @csspart cell - Also has its section's name: outcome, stdout, stderr, errorReturnTrace, stackTrace, flow…
 * @example
 * html`<zigpen-results .columns=${[{ phase: 'done', progress, result }]}></zigpen-results>`
 */
export class ZigpenResults extends LitElement {
  static override styles = [tokens, controls, syntaxStyles, placeStyles, resultsStyles];
  static override properties = { columns: { attribute: false }, offline: { type: Boolean } };

  columns: readonly ResultColumn[] = [];
  /** There is no server to run on, so do not offer one. */
  offline = false;

  #results: (Result | undefined)[] = [];
  #marked: (Result | undefined)[] = [];
  /** The columns, with the values that differ between them marked. */
  #columns: readonly ResultColumn[] = [];

  override willUpdate(): void {
    const results = this.columns.map(({ result }) => result);
    if (results.length !== this.#results.length || results.some((result, at) => result !== this.#results[at]))
      this.#marked = markDifferences((this.#results = results));
    this.#columns = this.columns.map((column, at) =>
      column.result ? { ...column, result: this.#marked[at]! } : column,
    );
  }

  override render(): TemplateResult {
    const { offline } = this;
    const columns = this.#columns;
    const conversed = columns.some(({ progress }) => progress?.typed);
    const hasBoth = columns.some((column) => streamOf(column, 'stdout') && streamOf(column, 'stderr'));
    const outcomes = this.#row((column, variant) => {
      const heading =
        columns.length > 1
          ? html`<span class="letter">${letterOf(variant)}</span> <b>${column.name}</b>`
          : nothing;
      return html`<div part="cell outcome">${renderOutcome(column, { variant, heading, offline })}</div>`;
    });
    const rows = rowsFor(columns, conversed || (hasBoth && prefersInterleaved));
    const report = html`<details>
      <summary>stderr, as Zig prints it</summary>
      ${this.#sections({ sections: [STDERR] })}
    </details>`;
    const interleave = (): void => {
      prefersInterleaved = !prefersInterleaved;
      this.requestUpdate();
    };
    const choice = html`<label
      ><input type="checkbox" .checked=${prefersInterleaved} @change=${interleave} /> Interleave stdout and
      stderr</label
    >`;
    const more = [hasReport(columns) && report, hasBoth && !conversed && choice].map(
      (part) => part || nothing,
    );
    return html`${outcomes}
      ${repeat(
        rows,
        ({ sections }) => sections[0],
        (row) => this.#sections(row),
      )}
      <div class="more" ?hidden=${more.every((part) => part === nothing)}>${more}</div>`;
  }

  #row(render: (column: ResultColumn, variant: number) => unknown): TemplateResult {
    return html`<div class="row">
      ${this.columns.map((column, variant) => {
        const claim = (event: CustomEvent<Jump | Moment>): void => void (event.detail.variant = variant);
        return html`<div class="column" @zigpen-jump=${claim} @zigpen-moment=${claim}>
          ${render(column, variant)}
        </div>`;
      })}
    </div>`;
  }

  #sections({ sections, differs }: Row): TemplateResult {
    const columns = this.#columns;
    const comparison =
      differs === undefined
        ? nothing
        : html`<span class="comparison ${differs ? 'warn' : ''}">${differs ? 'differs' : 'same'}</span>`;
    const contents = sections.map((section) => columns.map((column) => section.render(column, columns)));
    return this.#row((_, variant) =>
      sections.map(({ id, title }, at) => {
        if (!contents[at]!.some(Boolean)) return nothing;
        const letter = columns.length > 1 ? html`<span class="letter">${letterOf(variant)}</span>` : nothing;
        return html`<div part="cell ${id}" ?hidden=${!contents[at]![variant]}>
          <div class="title">${letter} ${title} ${comparison}</div>
          ${contents[at]![variant]}
        </div>`;
      }),
    );
  }
}

defineElement('zigpen-results', ZigpenResults);
