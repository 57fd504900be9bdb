import { StateEffect, StateField, type EditorState, type Range, type Text } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';
import type { Mark } from './marks.ts';
import { offsetOf, tokenRange } from './positions.ts';
import { toElement } from './to-element.ts';

const MAX_LABELS_ON_A_LINE = 3;

class Label extends WidgetType {
  readonly mark: Mark;

  constructor(mark: Mark) {
    super();
    this.mark = mark;
  }

  override eq({ mark }: Label): boolean {
    return mark.label === this.mark.label && mark.kind === this.mark.kind && mark.title === this.mark.title;
  }

  toDOM(): HTMLElement {
    const { kind, label, title = '' } = this.mark;
    return Object.assign(toElement(`label mark-${kind}`, label, 'span'), { title });
  }
}

function decorate(doc: Text, marks: readonly Mark[]): DecorationSet {
  const ranges: Range<Decoration>[] = [];
  const labels = new Map<number, Set<string>>();
  for (const mark of marks.filter(({ line }) => line >= 1 && line <= doc.lines)) {
    const line = doc.line(mark.line);
    const seen = labels.get(mark.line) ?? new Set();
    if (seen.has(mark.label) || (seen.size >= MAX_LABELS_ON_A_LINE && mark.kind !== 'values')) continue;
    labels.set(mark.line, seen.add(mark.label));
    ranges.push(Decoration.widget({ widget: new Label(mark), side: seen.size, mark }).range(line.to));
    if (mark.kind === 'signature' || mark.kind === 'values') continue;
    if (seen.size === 1) ranges.push(Decoration.line({ class: `marked mark-${mark.kind}` }).range(line.from));
    const { from, to } = tokenRange(doc, mark);
    if (to > from && (mark.kind !== 'unreached' || mark.column > 1))
      ranges.push(Decoration.mark({ class: `spot mark-${mark.kind}` }).range(from, to));
  }
  return Decoration.set(ranges, true);
}

/** A set of marks that moves with the text until it is replaced. */
export function createMarkLayer(): {
  field: StateField<DecorationSet>;
  show(marks: readonly Mark[]): StateEffect<unknown>;
  /** Those that are on a line now, the last one first. */
  marksOn(state: EditorState, line: number): Mark[];
} {
  const replace = StateEffect.define<readonly Mark[]>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(decorations, { effects, changes, newDoc }) {
      const next = effects.findLast((effect) => effect.is(replace));
      return next ? decorate(newDoc, next.value) : decorations.map(changes);
    },
    provide: (self) => EditorView.decorations.from(self),
  });
  function marksOn(state: EditorState, line: number): Mark[] {
    const { from, to } = state.doc.line(line);
    const marks: Mark[] = [];
    state
      .field(field)
      .between(from, to, (_from, _to, { spec }) => void (spec.mark && marks.unshift(spec.mark)));
    return marks;
  }
  return { field, marksOn, show: (marks) => replace.of(marks) };
}

/** Scrolls this editor, and not the page, so that the first mark shows. It does nothing if that is in view. */
export function scrollToMark(view: EditorView, marks: readonly Mark[]): void {
  const first =
    marks.find(({ kind }) => kind === 'error') ??
    marks.find(({ kind }) => kind !== 'pass' && kind !== 'unreached');
  if (!first) return;
  view.requestMeasure({
    read({ scrollDOM: { scrollTop, clientHeight }, state }) {
      const { top, bottom } = view.lineBlockAt(offsetOf(state.doc, first));
      const inView = top >= scrollTop && bottom + view.documentPadding.top <= scrollTop + clientHeight;
      return inView ? scrollTop : Math.min(top, bottom - clientHeight * 0.8);
    },
    write: (top) => view.scrollDOM.scrollTo({ top }),
  });
}
