import { html } from 'lit';
import type { Store } from '../state/store.ts';

export const MOD = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';

const KEYS = [
  [`${MOD} Enter`, 'Run'],
  [`${MOD} .`, 'Stop'],
  ['Ctrl D', 'End the input of a running program'],
  [`${MOD} S`, 'Format the file'],
  ['Ctrl Space', 'Complete a name'],
  ['F1', 'Documentation of the name at the cursor'],
  ['F8', 'Go to the next compile error'],
  [`${MOD} /`, 'Comment or uncomment'],
  [`${MOD} F`, 'Find and replace'],
  ['Esc, then Tab', 'Leave the editor'],
];

export function showKeys(store: Store): void {
  const render = (): unknown =>
    html`<dl>
      ${KEYS.map(
        ([keys, action]) =>
          html`<dt><kbd>${keys}</kbd></dt>
            <dd>${action}</dd>`,
      )}
    </dl>`;
  store.set({ dialog: { title: 'Keys', render } });
}
