import { html } from 'lit';
import { choice } from '../forms.ts';
import type { Store } from '../state/store.ts';

export const MOD = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';

const KEYS = [
  [`${MOD} Enter`, 'Run'],
  [`${MOD} .`, 'Stop'],
  ['Ctrl D', 'End the input of a running program'],
  [`${MOD} S`, 'Format the file'],
  ['Ctrl Space', 'Complete a name'],
  ['Ctrl Shift Space', 'Parameters of the call at the cursor'],
  ['F1', 'Documentation of the name at the cursor'],
  ['F8', 'Go to the next compile error'],
  ['Alt Enter', 'Apply the fix of a compile error'],
  [`F12, or ${MOD} click`, 'Go to the definition'],
  [`${MOD} /`, 'Comment or uncomment'],
  [`${MOD} F`, 'Find and replace'],
  ['Esc, then Tab', 'Leave the editor'],
];

const BINDINGS = [
  [false, 'The usual keys'],
  [true, 'Vim, with gd, K and :w to run'],
] as const;

export function showKeys(store: Store): void {
  const rows = KEYS.map(
    ([keys, action]) =>
      html`<dt><kbd>${keys}</kbd></dt>
        <dd>${action}</dd>`,
  );
  const render = (): unknown =>
    html`<label
        >Editing ${choice('Editing', BINDINGS, store.keys.vim, (vim) => store.keys.useVim(vim))}</label
      >
      <dl>${rows}</dl>`;
  store.set({ dialog: { title: 'Keys', render } });
}
