import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { defineElement } from '../../define-element.ts';
import { controls } from '../../theme/controls.ts';
import { iconButton } from '../icons.ts';
import { tokens } from '../../theme/tokens.ts';
import { formStyles } from '../forms.ts';
import { StoreElement } from '../state/store-element.ts';
import { dialogStyles } from './dialog-styles.ts';

/** Shows the store's dialog, if there is one. The browser traps the focus, and gives it back after. */
export class ZigpenDialog extends StoreElement {
  static override styles = [tokens, controls, formStyles, dialogStyles];

  override render(): TemplateResult {
    const { dialog } = this.store;
    const close = (): void => this.store.set({ dialog: undefined });
    const onBackdrop = (event: Event): void => void (event.target === event.currentTarget && close());
    // The `close` event fires a task late, by when another dialog may have opened in this element.
    const onClosed = (event: Event): void => void ((event.target as HTMLDialogElement).open || close());
    return html`<dialog
      class=${dialog?.wide ? 'wide' : ''}
      aria-labelledby="title"
      @close=${onClosed}
      @pointerdown=${onBackdrop}
    >
      ${
        dialog
          ? html`<div class="heading">
                <h2 id="title">${dialog.title}</h2>
                ${iconButton('close', 'Close', close)}
              </div>
              <div class="body">${keyed(dialog, dialog.render())}</div>`
          : nothing
      }
    </dialog>`;
  }

  #shown?: object;

  override updated(): void {
    const { dialog } = this.store;
    if (dialog === this.#shown) return;
    this.#shown = dialog;
    const element = this.renderRoot.querySelector('dialog')!;
    if (!dialog) element.close();
    else if (!element.open) element.showModal();
  }
}

defineElement('zigpen-dialog', ZigpenDialog);
