import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { defineElement } from '../define-element.ts';
import { tokens } from '../theme/tokens.ts';
import { messageOf } from '../wording.ts';
import { formStyles, valueOf } from './forms.ts';

/** A text field for a structured value. While the text does not parse, it says why and keeps the old value. */
export class ZigpenField extends LitElement {
  static override styles = [
    tokens,
    formStyles,
    css`
      p {
        margin: 4px 0 0;
        color: var(--_error);
        font-size: 12px;
      }
    `,
  ];
  static override properties = {
    label: {},
    placeholder: {},
    text: {},
    typed: { state: true },
    problem: { state: true },
  };

  label = '';
  placeholder = '';
  /** The current value, formatted. */
  text = '';
  /** Parses the text and stores the value, or throws. */
  accept: (text: string) => void = () => {};
  private typed = '';
  private problem = '';

  override willUpdate(changed: PropertyValues): void {
    // While the field has the focus it keeps the text as typed, since replacing it would move the cursor.
    if (!changed.has('text') || this.matches(':focus-within')) return;
    this.typed = this.text;
    this.problem = '';
  }

  override render(): TemplateResult {
    return html`<label>
        ${this.label}
        <textarea
          class="code"
          spellcheck="false"
          autocapitalize="off"
          placeholder=${this.placeholder}
          aria-invalid=${Boolean(this.problem)}
          .value=${live(this.typed)}
          @input=${this.#input}
        ></textarea>
      </label>
      ${this.problem ? html`<p role="alert">${this.problem}</p>` : nothing}`;
  }

  #input(event: Event): void {
    this.typed = valueOf(event);
    try {
      this.accept(this.typed);
      this.problem = '';
    } catch (error) {
      this.problem = messageOf(error);
    }
  }
}

defineElement('zigpen-field', ZigpenField);

export const field = (
  label: string,
  placeholder: string,
  text: string,
  accept: (text: string) => void,
): TemplateResult =>
  html`<zigpen-field
    .label=${label}
    .placeholder=${placeholder}
    .text=${text}
    .accept=${accept}
  ></zigpen-field>`;
