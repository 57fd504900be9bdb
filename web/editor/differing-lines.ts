import { Chunk } from '@codemirror/merge';
import { RangeSet, StateEffect, StateField, Text, type Extension } from '@codemirror/state';
import { EditorView, gutterLineClass, GutterMarker } from '@codemirror/view';

/** Past these the diff turns coarse, so that typing stays quick. */
const DIFF_LIMITS = { scanLimit: 500, timeout: 20 };

const marker = new (class extends GutterMarker {
  override elementClass = 'differing';
})();

/** Sets the texts of the other variants that the editor's own is compared with. */
export const compareWith = StateEffect.define<readonly string[]>();

function markersFor(doc: Text, others: readonly Text[]): RangeSet<GutterMarker> {
  const starts = new Set<number>();
  for (const { fromB, endB, toB } of others.flatMap((other) => Chunk.build(other, doc, DIFF_LIMITS))) {
    if (fromB === toB) continue;
    for (let at = fromB; at <= Math.min(endB, doc.length); at = doc.lineAt(at).to + 1)
      starts.add(doc.lineAt(at).from);
  }
  return RangeSet.of(
    [...starts].map((start) => marker.range(start)),
    true,
  );
}

const field = StateField.define<{ others: readonly Text[]; markers: RangeSet<GutterMarker> }>({
  create: () => ({ others: [], markers: RangeSet.empty }),
  update(value, { effects, docChanged, newDoc }) {
    const texts = effects.findLast((effect) => effect.is(compareWith))?.value as string[] | undefined;
    const others = texts?.map((text) => Text.of(text.split(/\r?\n/))) ?? value.others;
    return texts || docChanged ? { others, markers: markersFor(newDoc, others) } : value;
  },
  provide: (self) => gutterLineClass.from(self, ({ markers }) => markers),
});

/** Marks the numbers of the lines that another variant does not have. */
export const differingLines: Extension = [
  field,
  EditorView.theme({
    '.cm-gutters .cm-gutterElement.differing': {
      background: 'color-mix(in srgb, var(--_accent) 20%, transparent)',
      boxShadow: 'inset -2px 0 var(--_accent)',
      color: 'var(--_text)',
    },
  }),
];
