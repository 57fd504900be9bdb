import { html, nothing, type TemplateResult } from 'lit';
import type { Controller } from '../state/controller.ts';

const MAX_ROWS = 5;

/** The fields that the page gave a value. They stay editable in a read-only widget: they need no compile. */
export function renderInput({ session }: Controller): unknown {
  const { input } = session;
  const { inputs, chosen, stdin, args } = input;
  if (inputs.length < 2 && stdin === undefined && args === undefined) return nothing;

  const on = (change: (value: string) => void) => (event: Event) => {
    change((event.target as HTMLInputElement).value);
    session.outdate();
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
