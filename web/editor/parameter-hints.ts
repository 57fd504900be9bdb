import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { EditorView, keymap, showTooltip, type Tooltip } from '@codemirror/view';
import type { Surroundings } from './assist/assist.ts';
import { loadAssist } from './load-assist.ts';

const setHint = StateEffect.define<Tooltip | null>();

const hint = StateField.define<Tooltip | null>({
  create: () => null,
  update(shown, { effects, changes }) {
    for (const effect of effects) if (effect.is(setHint)) return effect.value;
    return shown && !changes.empty ? { ...shown, pos: changes.mapPos(shown.pos) } : shown;
  },
  provide: (self) => showTooltip.from(self),
});

/** Shows a function's signature from when its `(` or a `,` is typed until the cursor leaves the call. */
export function parameterHints(around: () => Surroundings): Extension {
  let turn = 0;
  async function refresh(view: EditorView): Promise<void> {
    const own = ++turn;
    const assist = await loadAssist();
    const { state } = view;
    const next = (await assist?.parameterHint(state, around())) ?? null;
    if (own !== turn) return;
    if (view.state.doc === state.doc) view.dispatch({ effects: setHint.of(next) });
    else await refresh(view);
  }
  function close(view: EditorView): boolean {
    turn++;
    if (view.state.field(hint)) view.dispatch({ effects: setHint.of(null) });
    return false;
  }
  return [
    hint,
    EditorView.updateListener.of(({ view, state, transactions, selectionSet }) => {
      const { head } = state.selection.main;
      const opens =
        transactions.some((each) => each.isUserEvent('input.type')) &&
        '(,'.includes(state.sliceDoc(head - 1, head));
      if (opens || (selectionSet && state.field(hint))) void refresh(view);
    }),
    EditorView.domEventHandlers({ blur: (_, view) => close(view) }),
    keymap.of([
      { key: 'Escape', run: close },
      { key: 'Ctrl-Shift-Space', run: (view) => (void refresh(view), true) },
    ]),
  ];
}
