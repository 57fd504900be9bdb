import type { Extension, Range } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin, type DecorationSet } from '@codemirror/view';

const HANG = 2;
/** Deeper than this, a narrow editor would have no room left for the text. */
const MAX_INDENT = 16;

function hangingIndents({ viewport, state: { doc } }: EditorView): DecorationSet {
  const ranges: Range<Decoration>[] = [];
  for (let at = viewport.from; at < viewport.to;) {
    const { from, to, text } = doc.lineAt(at);
    const indent = Math.min(text.search(/[^ ]|$/), MAX_INDENT);
    // CodeMirror sets this through the CSSOM, which a strict CSP allows.
    if (indent)
      ranges.push(Decoration.line({ attributes: { style: `--hang: ${indent + HANG}ch` } }).range(from));
    at = to + 1;
  }
  return Decoration.set(ranges);
}

/** Wraps long lines with a hanging indent, since editors that stand side by side are narrow. */
export const wrapping: Extension = [
  EditorView.lineWrapping,
  ViewPlugin.define(
    (view) => ({
      decorations: hangingIndents(view),
      update({ docChanged, viewportChanged }) {
        if (docChanged || viewportChanged) this.decorations = hangingIndents(view);
      },
    }),
    { decorations: ({ decorations }) => decorations },
  ),
  EditorView.theme({
    '.cm-line': {
      padding: `0 12px 0 calc(8px + var(--hang, ${HANG}ch))`,
      textIndent: `calc(-1 * var(--hang, ${HANG}ch))`,
    },
    '.cm-line .label': { display: 'inline-block', maxWidth: '100%', textIndent: '0' },
  }),
];
