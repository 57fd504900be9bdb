// Loaded when the reader first edits.
import { html, type TemplateResult } from 'lit';
import { createClient } from '../../../client/index.ts';
import type { HiddenLines, WidgetProgram } from '../../../common/markup/resolve-widget.ts';
import type { Result } from '../../../common/schema/result.ts';
import { findRelease, RELEASES } from '../../../releases/table.ts';
import { checkerOf } from '../../editor/checker.ts';
import type { Mark } from '../../editor/marks.ts';
import '../../editor/zigpen-editor.ts';
import type { Jump } from '../../results/place.ts';
import { openLibrarySource } from './open-library-source.ts';

const NONE: never[] = [];

interface EditedPane {
  program: WidgetProgram;
  file: string;
  shown: string;
  hidden: HiddenLines;
  folded: boolean;
  marks: readonly Mark[];
  write(shown: string, hiddenLines: readonly number[]): void;
}

export interface EditorOptions {
  label: string;
  readonly: boolean;
  server: string | undefined;
  result: Result | undefined;
  reveal(place: Jump): void;
  onEdit(): void;
}

export function renderEditor(
  pane: EditedPane,
  { label, readonly, server, result, reveal, onEdit }: EditorOptions,
): TemplateResult {
  const { file, program, marks } = pane;
  const save = ({ detail }: HTMLElementEventMap['zigpen-edit']): void => {
    pane.write(detail.value, detail.hiddenLines);
    onEdit();
  };
  const release = findRelease(program.zig) ?? (result && findRelease(result.zig)) ?? RELEASES[0]!;
  const jump = ({ detail: place }: CustomEvent<Jump>): void =>
    Object.hasOwn(program.files, place.file)
      ? reveal(place)
      : void openLibrarySource(server, program, release.id, place);
  // There are marks only if the result is of the text now shown, and only then do its diagnostics fit.
  const fitting = (marks.length && result?.diagnostics) || NONE;
  return html`<zigpen-editor
    part="code"
    .value=${pane.shown}
    .file=${file}
    .label=${label}
    .readonly=${readonly}
    .release=${release}
    .check=${server ? checkerOf(createClient({ server }), program, release) : undefined}
    .server=${server}
    .files=${program.files}
    .modules=${program.modules ?? {}}
    .hiddenLines=${pane.hidden[file] ?? NONE}
    .folded=${pane.folded}
    .marks=${marks}
    .diagnostics=${fitting}
    @zigpen-edit=${save}
    @zigpen-jump=${jump}
  ></zigpen-editor>`;
}
