import { html, type TemplateResult } from 'lit';
import type { RunState } from '../execution/run-state.ts';
import { outcomeOf } from './outcome.ts';

/** One variant's run, as the result elements draw it. */
export type ResultColumn = RunState & {
  name?: string;
  /** The names of the program's files, to tell its frames from a library's. */
  ownFiles?: readonly string[];
  onServer?: boolean;
  /** The code or the input has changed since the run. */
  stale?: boolean;
  /** The code can be edited, so its diagnostics offer their fixes. */
  editable?: boolean;
  /** What the page has to add under the outcome. */
  remarks?: unknown;
};

/** One kind of result, such as stdout or the leaks. */
export interface Section {
  id: string;
  title: string;
  /** Undefined if the column has none of it. */
  render(column: ResultColumn, all: readonly ResultColumn[]): unknown;
  /** Equal for two columns that show the same. */
  keyOf(column: ResultColumn): string;
  /** For output: about how many lines it takes. */
  lines?(column: ResultColumn): number;
}

export function runBadge({ phase, progress, result }: RunState): TemplateResult {
  if (phase === 'idle') return html`<span class="muted">Not run yet</span>`;
  if (phase === 'running')
    return html`<span class="muted"><span class="spinner"></span> ${progress.status}</span>`;
  const { tone, text } = result
    ? outcomeOf(result)
    : { tone: 'warn', text: phase === 'failed' ? 'could not run' : phase };
  return html`<span class="badge ${tone}" part="badge">${text}</span>`;
}
