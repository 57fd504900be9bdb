import { acceptCompletion, autocompletion } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { activateHover, closeHoverTooltips, hasHoverTooltips, hoverTooltip, keymap } from '@codemirror/view';
import type { Surroundings } from './assist/assist.ts';
import { goToDefinition } from './go-to-definition.ts';
import { loadAssist } from './load-assist.ts';
import { parameterHints } from './parameter-hints.ts';

/** Completion and parameter hints. */
export const writingAids = (around: () => Surroundings): Extension => [
  autocompletion({
    override: [async (context) => (await loadAssist())?.complete(context, around()) ?? null],
  }),
  keymap.of([{ key: 'Tab', run: acceptCompletion }]),
  parameterHints(around),
];

/** Hover and go to definition, which read-only code has too. */
export function readingAids(around: () => Surroundings): Extension {
  return [
    goToDefinition(around),
    hoverTooltip(
      async ({ state }, at, side) => (await loadAssist())?.hover(state, at, side, around()) ?? null,
      {
        hideOnChange: true,
      },
    ),
    keymap.of([
      {
        key: 'F1',
        run(view) {
          const { head } = view.state.selection.main;
          activateHover(view, head, /[\w@]/.test(view.state.sliceDoc(head, head + 1)) ? 1 : -1, {
            until: (change) => change.docChanged || Boolean(change.selection),
          });
          return true;
        },
      },
      {
        key: 'Escape',
        run(view) {
          if (hasHoverTooltips(view.state)) view.dispatch({ effects: closeHoverTooltips });
          return false;
        },
      },
    ]),
  ];
}
