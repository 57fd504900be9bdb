import { html, type TemplateResult } from 'lit';
import { messageOf } from '../../wording.ts';
import type { Store } from '../state/store.ts';

let loading: Promise<unknown> | undefined;

/** The listing needs the editor's diff, so it loads when the tab is first opened. */
export function renderCode(store: Store): TemplateResult {
  loading ??= import('./zigpen-assembly.ts').then(
    () => store.set({}),
    (error: unknown) => store.set({ notice: { text: messageOf(error), problem: true } }),
  );
  return customElements.get('zigpen-assembly')
    ? html`<zigpen-assembly .store=${store}></zigpen-assembly>`
    : html`<p class="empty"><span class="spinner"></span> Loading…</p>`;
}
