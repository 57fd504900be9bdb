import { html, type TemplateResult } from 'lit';
import { messageOf } from '../../wording.ts';
import type { Store } from '../state/store.ts';
import { columnsOf } from './render-outcomes.ts';

let loading: Promise<unknown> | undefined;

export function renderReplay(store: Store): TemplateResult {
  loading ??= import('../../replay/zigpen-replay.ts').then(
    (module) => ((store.replayView = module), store.set({})),
    (error: unknown) => store.set({ notice: { text: messageOf(error), problem: true } }),
  );
  if (!store.runs.started) {
    return html`<div class="empty">
      <b>Press Run, then step through it</b>
      <p>Go forwards and backwards, with the variables, the defers and the memory at each statement.</p>
    </div>`;
  }
  return store.replayView
    ? html`<zigpen-replay
        .columns=${columnsOf(store, store.input)}
        .request=${store.replayRequest}
      ></zigpen-replay>`
    : html`<p class="empty"><span class="spinner"></span> Loading…</p>`;
}
