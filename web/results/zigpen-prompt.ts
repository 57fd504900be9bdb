import { css, html, LitElement, type PropertyValues, type TemplateResult } from 'lit';
import { defineElement } from '../define-element.ts';
import type { TypedInput } from '../execution/typed-input.ts';
import { controls } from '../theme/controls.ts';
import { tokens } from '../theme/tokens.ts';

/** The line that is being typed to a running program. It stands where the program's output ends. */
export class ZigpenPrompt extends LitElement {
  static override styles = [
    tokens,
    controls,
    css`
      :host {
        display: inline-flex;
        align-items: baseline;
        gap: 8px;
        max-width: 100%;
        white-space: normal;
      }
      textarea {
        min-width: min(22ch, 40vw);
        padding: 1px 4px;
        border: 1px solid var(--_accent);
        border-radius: 4px;
        background: none;
        color: inherit;
        font: 600 calc(var(--_code-size) - 0.5px) / 1.5 var(--_mono);
        field-sizing: content;
        resize: none;
        scroll-margin: 16px;
      }
      ::placeholder {
        color: var(--_muted);
        font-weight: 400;
      }
      button {
        min-height: 24px;
        font-size: 12px;
      }
      /* A phone zooms in on a field with smaller text. */
      @media (pointer: coarse) {
        textarea {
          font-size: 16px;
        }
      }
    `,
  ];
  static override properties = { takesFocus: { type: Boolean } };

  typed!: TypedInput;
  takesFocus = false;
  /** Where the focus goes back to when the program asks no more. */
  #focusedBefore: HTMLElement | null = null;

  get #field(): HTMLTextAreaElement {
    return this.renderRoot.querySelector('textarea')!;
  }

  override render(): TemplateResult {
    return html`<textarea
        rows="1"
        aria-label="Input for the program"
        placeholder="Type, then Enter"
        spellcheck="false"
        autocapitalize="off"
        autocorrect="off"
        enterkeyhint="send"
        @keydown=${this.#onKey}
      ></textarea>
      <button class="quiet muted" aria-keyshortcuts="Control+D" @click=${() => this.#send('', true)}>
        End input (Ctrl-D)
      </button>`;
  }

  override updated(changed: PropertyValues): void {
    if (!changed.has('takesFocus') || !this.takesFocus) return;
    let focused = document.activeElement;
    while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
    this.#focusedBefore = focused as HTMLElement | null;
    this.#field.focus();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (document.activeElement === document.body) this.#focusedBefore?.focus({ preventScroll: true });
  }

  #onKey(event: KeyboardEvent): void {
    const { key, ctrlKey, metaKey, isComposing } = event;
    const ends = ctrlKey && key === 'd';
    if (!ends && (key !== 'Enter' || ctrlKey || metaKey || isComposing)) return;
    event.preventDefault();
    this.#send(ends ? '' : '\n', ends);
  }

  #send(ending: string, ends: boolean): void {
    this.typed.type(this.#field.value + ending, ends);
    this.#field.value = '';
  }
}

defineElement('zigpen-prompt', ZigpenPrompt);
