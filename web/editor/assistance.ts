import { acceptCompletion, autocompletion } from '@codemirror/autocomplete';
import type { EditorState, Extension } from '@codemirror/state';
import {
  activateHover,
  closeHoverTooltips,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
  type EditorView,
  type Tooltip,
} from '@codemirror/view';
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
  const lookUp = async (state: EditorState, at: number, side: -1 | 1): Promise<Tooltip | null> =>
    (await loadAssist())?.hover(state, at, side, around()) ?? null;
  let found: Tooltip | null = null;

  /** Looks it up first, because CodeMirror drops a hover that is still loading at any update, as when errors arrive. */
  async function explainAtCaret(view: EditorView): Promise<void> {
    const { state } = view;
    const { head } = state.selection.main;
    const side = /[\w@]/.test(state.sliceDoc(head, head + 1)) ? 1 : -1;
    const tooltip = await lookUp(state, head, side);
    if (!tooltip || view.state.doc !== state.doc || view.state.selection.main.head !== head) return;
    found = tooltip;
    activateHover(view, head, side, { until: (change) => change.docChanged || Boolean(change.selection) });
    found = null;
  }

  return [
    goToDefinition(around),
    hoverTooltip(({ state }, at, side) => found ?? lookUp(state, at, side), { hideOnChange: true }),
    keymap.of([
      {
        key: 'F1',
        run(view) {
          void explainAtCaret(view);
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
