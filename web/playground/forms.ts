import { css, html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';

export const formStyles = css`
  input,
  textarea,
  select {
    min-width: 0;
    min-height: 30px;
    padding: 5px 8px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: inherit;
    font: 400 13px / 1.45 var(--_font);
  }
  .code {
    font-family: var(--_mono);
    font-variant-ligatures: none;
  }
  textarea {
    max-height: 14em;
    field-sizing: content;
    resize: vertical;
  }
  ::placeholder {
    color: var(--_muted);
    font-style: italic;
  }
  .seamless {
    border-color: transparent;
    background: transparent;
    text-overflow: ellipsis;
  }
  .seamless:hover {
    border-color: var(--_border);
  }
  option {
    background: var(--_surface);
    color: var(--_text);
  }
  label {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 4px;
    color: var(--_muted);
    font-size: 12px;
    font-weight: 500;
  }
  label > :is(input, textarea, select) {
    color: var(--_text);
  }
  /* A phone zooms in on a field with smaller text. */
  @media (pointer: coarse) {
    input,
    textarea {
      font-size: 16px;
    }
  }
`;

export const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;

/** A name that is edited where it stands. */
export const nameField = (label: string, name: string, rename: (name: string) => void): TemplateResult =>
  html`<input
    class="seamless name"
    aria-label=${label}
    maxlength="60"
    spellcheck="false"
    .value=${live(name)}
    @input=${(event: Event) => rename(valueOf(event))}
  />`;

export function choice<Value>(
  label: string,
  options: readonly (readonly [Value, string])[],
  value: Value,
  choose: (value: Value) => void,
  className = '',
): TemplateResult {
  const changed = (event: Event): void =>
    choose(options[(event.target as HTMLSelectElement).selectedIndex]![0]);
  return html`<select class=${className} aria-label=${label} title=${label} @change=${changed}>
    ${options.map(([option, text]) => html`<option .selected=${live(option === value)}>${text}</option>`)}
  </select>`;
}
