import { html, nothing, type TemplateResult } from 'lit';
import { withoutAddresses } from '../../../common/schema/comparable-output.ts';
import type { Result } from '../../../common/schema/result.ts';
import { findRelease } from '../../../releases/table.ts';
import { stripAnsi } from '../../results/ansi.ts';
import { outcomeOf } from '../../results/outcome.ts';
import type { Jump } from '../../results/place.ts';
import { withoutReport } from '../../../common/schema/printed.ts';
import { runBadge, type ResultColumn } from '../../results/run-view.ts';
import { listOf } from '../../amounts.ts';
import { letterOf, messageOf } from '../../wording.ts';
import { choice } from '../forms.ts';
import { editProgram, shownVariantOf } from '../state/edits.ts';
import type { Store } from '../state/store.ts';

const MAX_EXCERPT = 200;

/** Each release words its own report of a failure differently, so only what the program wrote counts. */
const aspectsOf = (result: Result): Record<string, string> => ({
  outcome: outcomeOf(result).text,
  stdout: result.stdout,
  stderr: withoutAddresses(withoutReport(result.stderr, result)),
});

function changesBetween(older: Result, newer: Result): string[] {
  const [before, after] = [aspectsOf(older), aspectsOf(newer)];
  const changed = Object.keys(after).filter((aspect) => before[aspect] !== after[aspect]);
  return changed.includes('outcome') ? ['outcome'] : changed;
}

function excerptOf(column: ResultColumn): string {
  if (!column.result) return column.phase === 'failed' ? messageOf(column.error) : '';
  const { stdout, stderr } = aspectsOf(column.result);
  const text = column.result.diagnostics[0]?.message ?? column.result.panic ?? (stdout || stderr)!;
  return stripAnsi(text.slice(0, MAX_EXCERPT)).trimEnd().replaceAll('\n', ' ↵ ');
}

/** The variant last worked in, on every release that the server has, newest first. */
export function renderReleases(store: Store): TemplateResult {
  const { pen, input, releaseRuns } = store;
  const { releases } = store.served;
  const variant = shownVariantOf(store);
  const columns = releases.map(({ id }) => releaseRuns.column(id, variant, input));
  const run = (): unknown => releaseRuns.start(variant, input, releases);
  const claim = ({ detail }: CustomEvent<Jump>): void => {
    detail.variant = pen.variants.indexOf(variant);
  };

  function row(column: ResultColumn, index: number): TemplateResult {
    const { id, version } = releases[index]!;
    const older = columns[index + 1]?.result;
    const changes = older && column.result ? changesBetween(older, column.result) : [];
    const use = html`<button
      aria-label="Use Zig ${id}"
      @click=${() => editProgram(store, variant.key, { zig: id })}
    >
      Use
    </button>`;
    return html`<li class="release ${changes.length ? 'changed' : ''} ${column.stale ? 'stale' : ''}">
      <details>
        <summary>
          <b>${version}</b> ${runBadge(column)} <code class="muted">${excerptOf(column)}</code>
          ${changes.length ? html`<span class="warn">${listOf(changes)} changed since ${releases[index + 1]!.id}</span>` : nothing}
        </summary>
        <zigpen-results
          offline
          .columns=${[column]}
          @zigpen-rerun=${run}
          @zigpen-jump=${claim}
        ></zigpen-results>
      </details>
      ${findRelease(variant.program.zig)?.id === id ? html`<span class="muted">In use</span>` : use}
    </li>`;
  }

  const names = pen.variants.map(({ key, name }, index) => [key, `${letterOf(index)}: ${name}`] as const);
  return html`<div class="tools">
      <button @click=${run}>Run on every release</button>
      ${names.length > 1 ? choice('Variant to run', names, variant.key, (shownVariant) => store.set({ shownVariant })) : nothing}
      <span class="muted"
        >${columns.some(({ stale }) => stale) ? 'Edited since this run.' : 'The server downloads any that it lacks.'}</span
      >
    </div>
    <ul class="releases" aria-label="Releases">
      ${columns.map(row)}
    </ul>`;
}
