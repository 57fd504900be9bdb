import { html, nothing, type TemplateResult } from 'lit';
import { describeFailure } from '../../../common/failures/failure-text.ts';
import { announce } from '../../compare/announce.ts';
import type { ResultColumn } from '../../results/run-view.ts';
import '../../results/zigpen-results.ts';
import { plural } from '../../amounts.ts';
import { MOD } from '../dialogs/keys.ts';
import { outlineOf } from '../mode.ts';
import type { PenVariant } from '../pen.ts';
import { editAndRun, editInput } from '../state/edits.ts';
import type { Store } from '../state/store.ts';
import { columnsOf } from './render-outcomes.ts';

const remark = (text: string, label: string, action: () => void): TemplateResult =>
  html`<p class="hint">${text} <button @click=${action}>${label}</button></p>`;

/** What the user may want to do about a result. */
function remarksOn(store: Store, { key, program }: PenVariant, column: ResultColumn): unknown[] {
  const { phase, progress, result, stale } = column;
  if (stale || phase === 'running') return [];
  const { tests } = outlineOf(program);
  const untested =
    tests > 0 &&
    result &&
    result.status !== 'compile_error' &&
    !result.tests.length &&
    program.mode !== 'test';
  const stdin = progress?.typed?.text;
  const keep = (): void =>
    editInput(store, store.input.key, { stdin }, `What you typed is now the stdin of “${store.input.name}”.`);
  const zig = result?.suggestedZig;
  return [
    program.fail
      ? remark(`On purpose, ${describeFailure(program.fail)}.`, 'Stop failing', () =>
          editAndRun(store, key, { fail: undefined }),
        )
      : nothing,
    zig
      ? remark(`It compiles on Zig ${zig}.`, `Run on ${zig}`, () => editAndRun(store, key, { zig }))
      : nothing,
    untested
      ? remark(
          `Only main ran. ${plural(tests, 'test')} ${tests > 1 ? 'were' : 'was'} not run.`,
          'Run the tests',
          () => editAndRun(store, key, { mode: 'test' }),
        )
      : nothing,
    stdin &&
    key === store.pen.variants.find((variant) => store.column(variant, store.input).progress?.typed)?.key
      ? html`<p><button @click=${keep}>Keep what you typed as the input</button></p>`
      : nothing,
  ];
}

export function renderResults(store: Store): TemplateResult {
  const { pen, runs, input } = store;
  if (!runs.started) {
    return html`<div class="empty">
      <b>${pen.variants.length > 1 ? 'Press Run to see how each design fails' : 'Press Run'}</b>
      <p>Output, exit codes and error return traces appear here. ${MOD}-Enter also runs.</p>
    </div>`;
  }
  const columns = columnsOf(store, input).map((column, index) => ({
    ...column,
    editable: true,
    remarks: remarksOn(store, pen.variants[index]!, column),
  }));
  const rerun = ({ detail }: HTMLElementEventMap['zigpen-rerun']): Promise<void> =>
    detail.onServer ? store.runOnServer(pen.variants[detail.variant]!) : store.run();
  const replay = ({ detail }: HTMLElementEventMap['zigpen-moment']): void =>
    store.set({ tab: 'replay', replayRequest: detail });
  return html`<zigpen-results
    offers-replay
    .columns=${columns}
    @zigpen-rerun=${rerun}
    @zigpen-moment=${replay}
  ></zigpen-results>`;
}

/** For a screen reader. */
export function announcement(store: Store): unknown {
  return store.runs.started ? announce(columnsOf(store, store.input)) : nothing;
}
