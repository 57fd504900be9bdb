import {
  EditorSelection,
  EditorState,
  MapMode,
  StateEffect,
  StateField,
  type Extension,
  type Text,
} from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';

interface Hidden {
  /** Where each hidden line starts. */
  starts: number[];
  folded: boolean;
}

type Span = [from: number, to: number];

export const setHidden = StateEffect.define<{ lines: readonly number[]; folded: boolean }>();

const field = StateField.define<Hidden>({
  create: () => ({ starts: [], folded: true }),
  update(hidden, { effects, changes, newDoc }) {
    const next = effects.findLast((effect) => effect.is(setHidden))?.value as
      { lines: number[]; folded: boolean } | undefined;
    if (next) {
      const starts = next.lines.filter((line) => line <= newDoc.lines).map((line) => newDoc.line(line).from);
      return { starts, folded: next.folded };
    }
    if (changes.empty) return hidden;
    const starts = hidden.starts
      .flatMap((start) => changes.mapPos(start, 1, MapMode.TrackAfter) ?? [])
      .filter((start) => newDoc.lineAt(start).from === start);
    return { ...hidden, starts };
  },
});

export const hiddenLinesOf = (state: EditorState): number[] =>
  state.field(field).starts.map((start) => state.doc.lineAt(start).number);

/** The runs of lines that are out of sight. With nothing else to show, there are none. */
function spansOf({ starts, folded }: Hidden, doc: Text): Span[] {
  const spans: Span[] = [];
  for (const start of folded && starts.length < doc.lines ? starts : []) {
    const { to } = doc.lineAt(start);
    if (spans.at(-1)?.[1] === start - 1) spans.at(-1)![1] = to;
    else spans.push([start, to]);
  }
  return spans;
}

const spansIn = (state: EditorState): Span[] => spansOf(state.field(field), state.doc);

/** With the line breaks around them, so that no edit joins a hidden line to one that is shown. */
const guarded = (state: EditorState): Span[] =>
  spansIn(state).map(([from, to]) => [Math.max(0, from - 1), Math.min(state.doc.length, to + 1)]);

/** Select All and the ends of the file then mean what the reader sees. */
const keepSelectionInSight = EditorState.transactionFilter.of((transaction) => {
  if (!transaction.selection && !transaction.effects.some((effect) => effect.is(setHidden)))
    return transaction;
  const { state, newSelection, newDoc } = transaction;
  const spans = spansIn(state);
  const first = spans[0]?.[0] === 0 ? spans[0][1] + 1 : 0;
  const last = spans.at(-1)?.[1] === newDoc.length ? spans.at(-1)![0] - 1 : newDoc.length;
  if (newSelection.ranges.every(({ from, to }) => first <= from && to <= last)) return transaction;
  const clamp = (at: number): number => Math.min(last, Math.max(first, at));
  const ranges = newSelection.ranges.map(({ anchor, head }) =>
    EditorSelection.range(clamp(anchor), clamp(head)),
  );
  return [
    transaction,
    { selection: EditorSelection.create(ranges, newSelection.mainIndex), sequential: true },
  ];
});

const gone = Decoration.replace({ block: true });

/** Keeps some lines out of sight and safe from typing. They stay in the text, so every line keeps its number. */
export const hiddenLines: Extension = [
  field,
  EditorView.decorations.compute([field], (state) =>
    Decoration.set(spansIn(state).map((span) => gone.range(...span))),
  ),
  EditorView.atomicRanges.of(({ state }) =>
    Decoration.set(guarded(state).map((span) => gone.range(...span))),
  ),
  EditorState.changeFilter.of(({ startState }) => guarded(startState).flat()),
  keepSelectionInSight,
];
