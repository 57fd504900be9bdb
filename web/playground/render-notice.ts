import { html, nothing, type TemplateResult } from 'lit';
import { iconButton } from './icons.ts';
import type { Store } from './state/store.ts';

export function renderNotice(store: Store): TemplateResult {
  const { notice } = store;
  const dismiss = (): void => store.set({ notice: undefined });
  function act(): void {
    dismiss();
    notice?.action?.run();
  }
  const content =
    notice &&
    html`<div class="notice ${notice.problem ? 'problem' : ''}" role=${notice.problem ? 'alert' : 'status'}>
      <span>${notice.text}</span>
      ${notice.action ? html`<button @click=${act}>${notice.action.label}</button>` : nothing}
      ${iconButton('close', 'Dismiss', dismiss)}
    </div>`;
  // The live region is always there, since screen readers ignore one that appears along with its text.
  return html`<div aria-live="polite">${content}</div>`;
}
