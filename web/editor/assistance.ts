import { acceptCompletion, autocompletion } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { activateHover, closeHoverTooltips, hasHoverTooltips, hoverTooltip, keymap } from '@codemirror/view';
import type { Surroundings } from './assist/assist.ts';

/** Completion and hover documentation. Their code and data load when first asked for. */
export function assistance(around: () => Surroundings): Extension {
  const load = (): Promise<typeof import('./assist/assist.ts') | null> =>
    import('./assist/assist.ts').catch(() => null);
  return [
    autocompletion({ override: [async (context) => (await load())?.complete(context, around()) ?? null] }),
    hoverTooltip(async ({ state }, at, side) => (await load())?.hover(state, at, side, around()) ?? null, {
      hideOnChange: true,
    }),
    keymap.of([
      { key: 'Tab', run: acceptCompletion },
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
