import { html, type TemplateResult } from 'lit';
import type { Result } from '../../common/schema/result.ts';
import type { RunProgress } from '../runner/create-runner.ts';
import { outcomeOf } from './outcome.ts';

/** One run as the result elements draw it. With no field set, it has not started. */
export interface RunView {
  /** While it goes on. It stays, for its output, if the run is stopped or fails. */
  progress?: RunProgress;
  result?: Result;
  stopped?: boolean;
  /** Why there is no result, when that is not the program's fault. */
  failure?: string;
  onServer?: boolean;
  /** The code or the input has changed since. */
  stale?: boolean;
}

export const isUnderWay = ({ progress, result, stopped, failure }: RunView): boolean =>
  Boolean(progress && !result && !stopped && !failure);

export function runBadge({ progress, result, stopped, failure }: RunView): TemplateResult {
  const badge = (tone: string, text: string): TemplateResult =>
    html`<span class="badge ${tone}" part="badge">${text}</span>`;
  if (result) return badge(outcomeOf(result).tone, outcomeOf(result).text);
  if (stopped) return badge('warn', 'stopped');
  if (failure) return badge('warn', 'could not run');
  if (!progress) return html`<span class="muted">Not run yet</span>`;
  return html`<span class="muted"><span class="spinner"></span> ${progress.status}</span>`;
}
