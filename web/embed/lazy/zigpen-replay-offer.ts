import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { defineElement } from '../../define-element.ts';
import type { ReplayRequest } from '../../results/moment.ts';
import type { ResultColumn } from '../../results/run-view.ts';
import { controls } from '../../theme/controls.ts';
import { tokens } from '../../theme/tokens.ts';
import { messageOf } from '../../wording.ts';

/** A button under a widget's results, which loads the replay and shows it. */
export class ZigpenReplayOffer extends LitElement {
  static override styles = [
    tokens,
    controls,
    css`
      :host {
        display: block;
        border-top: 1px solid var(--_border);
      }
      p {
        margin: 0;
        padding: 8px 16px;
      }
    `,
  ];
  static override properties = { columns: { attribute: false } };

  columns: readonly ResultColumn[] = [];
  #isOpen = false;
  #request: ReplayRequest | undefined;
  #problem = '';

  async open(request?: ReplayRequest): Promise<void> {
    try {
      await import('../../replay/zigpen-replay.ts');
      [this.#isOpen, this.#request, this.#problem] = [true, request, ''];
    } catch (error) {
      this.#problem = `The replay could not be loaded: ${messageOf(error)}`;
    }
    this.requestUpdate();
  }

  override render(): TemplateResult {
    const toggle = (): unknown =>
      this.#isOpen ? ((this.#isOpen = false), this.requestUpdate()) : this.open();
    return html`<p>
        <button aria-expanded=${this.#isOpen} @click=${toggle}>Replay</button>
        <span class="bad" role="status">${this.#problem}</span>
      </p>
      ${this.#isOpen ? html`<zigpen-replay .columns=${this.columns} .request=${this.#request}></zigpen-replay>` : nothing}`;
  }
}

defineElement('zigpen-replay-offer', ZigpenReplayOffer);
