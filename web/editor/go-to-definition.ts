import type { Extension } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { emit } from '../define-element.ts';
import type { Surroundings } from './assist/assist.ts';
import { loadAssist } from './load-assist.ts';

/** F12, or a click with Ctrl or Cmd, fires `zigpen-jump` for the place where a name is declared. */
export function goToDefinition(around: () => Surroundings): Extension {
  function jump(view: EditorView, position: number): true {
    void loadAssist().then(async (assist) => {
      const place = await assist?.definition(view.state, position, around());
      if (place) emit(view.dom, 'zigpen-jump', place);
    });
    return true;
  }
  return [
    keymap.of([{ key: 'F12', run: (view) => jump(view, view.state.selection.main.head) }]),
    EditorView.clickAddsSelectionRange.of(({ altKey }) => altKey),
    EditorView.domEventHandlers({
      click(event, view) {
        const position = event.ctrlKey || event.metaKey ? view.posAtCoords(event) : null;
        return position !== null && jump(view, position);
      },
    }),
  ];
}
