import { isolateHistory } from '@codemirror/commands';
import { forEachDiagnostic, setDiagnosticsEffect, type Action } from '@codemirror/lint';
import { ChangeSet, StateField, type ChangeDesc, type Extension, type Text } from '@codemirror/state';
import { keymap, type EditorView } from '@codemirror/view';
import type { Fix } from '../../common/schema/diagnostic.ts';
import { offsetOf } from './positions.ts';

/** The edits since the diagnostics were given, through which their fixes are moved. */
const editsSinceCheck = StateField.define<ChangeDesc>({
  create: ({ doc }) => ChangeSet.empty(doc.length).desc,
  update: (edits, { effects, changes, newDoc }) =>
    effects.some((effect) => effect.is(setDiagnosticsEffect))
      ? ChangeSet.empty(newDoc.length).desc
      : edits.composeDesc(changes.desc),
});

const changesOf = (doc: Text, { edits }: Fix): ChangeSet =>
  ChangeSet.of(
    edits.map((edit) => ({
      from: offsetOf(doc, edit),
      to: offsetOf(doc, { ...edit, line: edit.endLine, column: edit.endColumn }),
      insert: edit.text,
    })),
    doc.length,
  );

/** As one step of the undo history. Hidden lines are not spared: a fix may need an import there. */
function apply(view: EditorView, changes: ChangeSet): void {
  view.dispatch({ changes, annotations: isolateHistory.of('full'), userEvent: 'input.fix', filter: false });
  view.focus();
}

/** For a fix that was made for the text as it is now. */
export const applyFix = (view: EditorView, fix: Fix): void => apply(view, changesOf(view.state.doc, fix));

/** A button for a diagnostic's tooltip. It does nothing once the text that it would change has been edited. */
export const fixAction = (doc: Text, fix: Fix): Action => ({
  name: fix.title.replaceAll('`', ''),
  apply(view) {
    const changes = changesOf(doc, fix);
    const edits = view.state.field(editsSinceCheck);
    let isOutdated = false;
    changes.iterChangedRanges((from, to) => (isOutdated ||= Boolean(edits.touchesRange(from, to))));
    if (!isOutdated) apply(view, changes.map(edits));
  },
});

/** Applies the best fix on the cursor's line, or else the first in the file. */
function fixNearCursor(view: EditorView): boolean {
  const line = view.state.doc.lineAt(view.state.selection.main.head);
  const fixable: { action: Action; from: number; to: number }[] = [];
  forEachDiagnostic(
    view.state,
    ({ actions }, from, to) => actions?.[0] && fixable.push({ action: actions[0], from, to }),
  );
  const chosen = fixable.find(({ from }) => line.from <= from && from <= line.to) ?? fixable[0];
  chosen?.action.apply(view, chosen.from, chosen.to);
  return Boolean(chosen);
}

export const fixing: Extension = [editsSinceCheck, keymap.of([{ key: 'Alt-Enter', run: fixNearCursor }])];
