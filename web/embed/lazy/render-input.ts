// Loaded when a widget has input.
import { css, html, nothing, type TemplateResult } from 'lit';
import { adoptStyles } from '../light-element.ts';
import type { InputDraft } from '../input-draft.ts';

const MAX_ROWS = 5;

const inputStyles = css`
  .input {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 6px 14px;
    padding: 8px 12px;
  }
  label {
    display: flex;
    flex: 1 1 200px;
    align-items: start;
    gap: 8px;
    min-width: 0;
  }
  label > span {
    flex: none;
    width: 3.6em;
    color: var(--_muted);
    font: 600 11px / 28px var(--_font);
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }
  label > :last-child {
    flex: 1;
    min-width: 0;
    min-height: 28px;
    margin: 0;
    padding: 4px 8px;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_surface);
    color: inherit;
    font: 12.5px / 18px var(--_mono);
    resize: vertical;
  }
`;

/** The fields that the page gave a value. They stay editable in a read-only widget: they need no compile. */
export function renderInput(input: InputDraft, root: ShadowRoot, onChange: () => void): TemplateResult {
  adoptStyles(root, inputStyles);
  const { inputs, chosen, stdin, args } = input;
  const on = (change: (value: string) => void) => (event: Event) => {
    change((event.target as HTMLInputElement).value);
    onChange();
  };
  const field = (label: string, control: TemplateResult): TemplateResult =>
    html`<label class=${label}><span>${label}</span>${control}</label>`;
  const choice = html`<select @change=${on((index) => input.choose(+index))}>
    ${inputs.map(({ name }, index) => html`<option value=${index} .selected=${index === chosen}>${name}</option>`)}
  </select>`;
  const stdinField = html`<textarea
    rows=${Math.min(MAX_ROWS, (stdin ?? '').trimEnd().split('\n').length)}
    spellcheck="false"
    autocapitalize="off"
    .value=${stdin}
    @input=${on((text) => (input.stdin = text))}
  ></textarea>`;
  const argsField = html`<input
    spellcheck="false"
    autocapitalize="off"
    .value=${args}
    @input=${on((text) => (input.args = text))}
  />`;
  return html`<div class="input" part="input">
    ${inputs.length > 1 ? field('case', choice) : nothing}
    ${args === undefined ? nothing : field('args', argsField)}
    ${stdin === undefined ? nothing : field('stdin', stdinField)}
  </div>`;
}
