import { closeBrackets, closeBracketsKeymap, insertBracket } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { lintKeymap } from '@codemirror/lint';
import { highlightSelectionMatches, searchKeymap } from '@codemirror/search';
import { EditorState, type Extension } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import { caretInView } from './caret-in-view.ts';
import { editorTheme } from './editor-theme.ts';
import { wrapping } from './wrapping.ts';

/** What every editor has, whatever the file. */
export const viewing: Extension = [
  editorTheme,
  wrapping,
  caretInView,
  lineNumbers(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  highlightSpecialChars({ addSpecialChars: /\u00a0/ }),
  highlightSelectionMatches(),
  drawSelection(),
  bracketMatching(),
  EditorState.allowMultipleSelections.of(true),
  keymap.of([...searchKeymap, ...defaultKeymap, ...lintKeymap]),
];

/**
 * We insert the text where Chromium would do harm. Over a selection it adds a style attribute, which a strict
 * CSP reports. Several lines at once make CodeMirror read the page back, and it misreads hidden lines.
 */
const typeOverSelection = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    const { state } = view;
    if (inputType !== 'insertText' || !data || (state.selection.main.empty && !data.includes('\n')))
      return false;
    const replace = { ...state.replaceSelection(data), userEvent: 'input.type', scrollIntoView: true };
    view.dispatch(insertBracket(state, data) ?? state.update(replace));
    return true;
  },
});

export const editing: Extension = [
  typeOverSelection,
  history(),
  indentOnInput(),
  closeBrackets(),
  keymap.of([...closeBracketsKeymap, ...historyKeymap, indentWithTab]),
];
