import type { Diagnostic as Lint } from '@codemirror/lint';
import type { Text } from '@codemirror/state';
import { html, nothing } from 'lit';
import type { Diagnostic, Note } from '../../common/schema/diagnostic.ts';
import { prose } from '../theme/prose.ts';
import { fixAction } from './fixes.ts';
import { offsetOf, tokenRange } from './positions.ts';
import { toElement } from './to-element.ts';

function rangeOf(doc: Text, note: Note): { from: number; to: number } {
  if (!note.span || note.span.end <= note.span.start) return tokenRange(doc, note);
  const at = (column: number): number => offsetOf(doc, { ...note, column });
  return { from: at(note.span.start), to: at(note.span.end) };
}

const explain = ({ message, notes, hint, origin, file, line }: Diagnostic): HTMLElement =>
  toElement(
    'problem',
    html`<code>${message}</code
      >${origin ? html`<code class="note">in ${file}:${line}</code>` : nothing}${notes.filter((note) => !origin || note.message !== origin.message).map((note) => html`<code class="note">note: ${note.message}</code>`)}${
        hint ? html`<p><b>Hint</b> ${prose(hint)}</p>` : nothing
      }`,
  );

/** The marks for one file. An error in std is marked at the user's line that led to it. */
export function lintsFor(
  doc: Text,
  file: string,
  diagnostics: readonly Diagnostic[],
  withFixes: boolean,
): Lint[] {
  const isHere = (note: Note): boolean => note.file === file && note.line > 0;
  return diagnostics.flatMap((diagnostic): Lint[] => {
    const [first, ...others] = [diagnostic.origin ?? diagnostic, ...diagnostic.notes].filter(isHere);
    if (!first) return [];
    const fixes = diagnostic.fixes?.filter(
      ({ edits }) => withFixes && edits.every((edit) => edit.file === file),
    );
    return [
      {
        ...rangeOf(doc, first),
        message: diagnostic.message,
        severity: 'error',
        renderMessage: () => explain(diagnostic),
        actions: fixes?.map((fix) => fixAction(doc, fix)),
      },
      ...others
        .filter(({ line, column }) => line !== first.line || column !== first.column)
        .map((note): Lint => ({ ...rangeOf(doc, note), message: note.message, severity: 'info' })),
    ];
  });
}
