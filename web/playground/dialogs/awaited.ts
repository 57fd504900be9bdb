import { html } from 'lit';
import { messageOf } from '../../wording.ts';
import type { Store } from '../state/store.ts';

/** Starts `load`, and gives a renderer that shows progress, then the value, or the failure with a retry. */
export function awaited<Value>(
  store: Store,
  waiting: string,
  load: () => Promise<Value>,
  render: (value: Value) => unknown,
): () => unknown {
  let current: () => unknown;
  function show(next: () => unknown): void {
    current = next;
    store.set({});
  }
  function start(): void {
    show(() => html`<p class="muted" role="status"><span class="spinner"></span> ${waiting}</p>`);
    load().then((value) => show(() => render(value)), fail);
  }
  function fail(error: unknown): void {
    const retry = html`<button @click=${start}>Try again</button>`;
    show(() => html`<p class="line" role="alert"><span class="bad">${messageOf(error)}</span>${retry}</p>`);
  }
  start();
  return () => current();
}
