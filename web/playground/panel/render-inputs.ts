import { html, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { LIMITS } from '../../../common/schema/limits.ts';
import type { Input } from '../../../common/schema/program.ts';
import { icon, iconButton } from '../icons.ts';
import { formatArgs, formatEnv, parseArgs, parseEnv } from '../field-formats.ts';
import { nameField } from '../forms.ts';
import { replacing, type PenInput } from '../pen.ts';
import { addInput, editInput, removeInput } from '../state/edits.ts';
import type { Store } from '../state/store.ts';
import { field } from '../zigpen-field.ts';

function parseSeconds(text: string): number | undefined {
  if (!text.trim()) return undefined;
  const ms = Math.round(Number(text) * 1000);
  if (ms >= 1 && ms <= LIMITS.maxRunMs) return ms;
  throw new Error(`Give up to ${LIMITS.maxRunMs / 1000} seconds.`);
}

function inputRow(store: Store, row: PenInput): TemplateResult {
  const { key, name, input } = row;
  const { stdin, args = [], env = {}, timeoutMs } = input;
  const { inputs } = store.pen;
  const set = (change: Input): void => editInput(store, key, change);
  return html`<div class="input" role="group" aria-label=${name}>
    <label
      >Name
      ${nameField('Name', name, (name) => store.edit({ inputs: replacing(inputs, key, { name }) }))}</label
    >
    ${field('stdin', stdin === '' ? 'Empty' : 'None: you type it as the program runs', stdin ?? '', (text) => set({ stdin: text || undefined }))}
    ${field('Arguments', '-v "two words"', formatArgs(args), (text) => set({ args: parseArgs(text) }))}
    ${field('Environment', 'NAME=value', formatEnv(env), (text) => set({ env: parseEnv(text) }))}
    ${field('Time limit, s', `${LIMITS.runMs / 1000}`, timeoutMs ? `${timeoutMs / 1000}` : '', (text) => set({ timeoutMs: parseSeconds(text) }))}
    ${iconButton('close', `Remove ${name}`, () => removeInput(store, row))}
  </div>`;
}

export function renderInputs(store: Store): TemplateResult {
  const { inputs } = store.pen;
  return html`${repeat(
      inputs,
      ({ key }) => key,
      (input) => inputRow(store, input),
    )}
    <div class="tools">
      <button ?disabled=${inputs.length >= LIMITS.inputs} @click=${() => addInput(store)}>
        ${icon('plus')} Add an input
      </button>
      <span class="muted">Every variant runs on every input.</span>
    </div>`;
}
