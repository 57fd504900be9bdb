import type { Diagnostic as Lint } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { html, nothing } from 'lit';
import type { Diagnostic, Note } from '../../common/schema/diagnostic.ts';
import { prose } from '../theme/prose.ts';
import { offsetOf, tokenRange } from './positions.ts';
import { toElement } from './to-element.ts';

function rangeOf(doc: Text, note: Note): { from: number; to: number } {
  if (!note.span || note.span.end <= note.span.start) return tokenRange(doc, note);
  const at = (column: number): number => offsetOf(doc, { ...note, column });
  return { from: at(note.span.start), to: at(note.span.end) };
}

const explain = ({ message, notes, hint }: Diagnostic): HTMLElement =>
  toElement(
    'problem',
    html`<code>${message}</code
      >${notes.map((note) => html`<code class="note">note: ${note.message}</code>`)}${
        hint ? html`<p><b>Hint</b> ${prose(hint)}</p>` : nothing
      }`,
  );

/** The marks for one file. An error that is elsewhere, as in std, is marked at its notes in this file. */
export function lintsFor(doc: Text, file: string, diagnostics: readonly Diagnostic[]): Lint[] {
  const isHere = (note: Note): boolean => note.file === file && note.line > 0;
  return diagnostics.flatMap((diagnostic) =>
    [diagnostic, ...diagnostic.notes].filter(isHere).map((note, index) => ({
      ...rangeOf(doc, note),
      message: note.message,
      ...(index === 0
        ? { severity: 'error', renderMessage: () => explain(diagnostic) }
        : { severity: 'info' }),
    })),
  );
}
