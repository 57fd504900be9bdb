// Loaded when the reader first edits.
import { html, type TemplateResult } from 'lit';
import { createClient } from '../../../client/index.ts';
import { followFailure } from '../../../common/failures/follow-failure.ts';
import type { HiddenLines, WidgetProgram } from '../../../common/markup/resolve-widget.ts';
import type { Result } from '../../../common/schema/result.ts';
import { findRelease, RELEASES } from '../../../releases/table.ts';
import { checkerOf } from '../../editor/checker.ts';
import type { Mark } from '../../editor/marks.ts';
import '../../editor/zigpen-editor.ts';
import type { Jump, Place } from '../../results/place.ts';
import type { LightElement } from '../light-element.ts';
import { openLibrarySource } from './open-library-source.ts';

const NONE: never[] = [];

interface EditedPane {
  program: WidgetProgram;
  published: WidgetProgram;
  file: string;
  shown: string;
  hidden: HiddenLines;
  folded: boolean;
  marks: readonly Mark[];
  hasEditor: boolean;
  fold(folded: boolean): void;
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

/** Swaps a pane's listing for the editor in the host's next update, with the cursor at `place`. */
export async function openEditor(
  host: LightElement,
  panes: EditedPane[],
  pane: EditedPane,
  place?: Place,
): Promise<void> {
  pane.hasEditor = true;
  if (place) pane.file = place.file;
  if (place && pane.hidden[place.file]?.includes(place.line)) pane.fold(false);
  await host.updateComplete;
  const shown = host.shadowRoot!.querySelectorAll('.pane')[panes.indexOf(pane)];
  const editor = shown?.querySelector('zigpen-editor');
  await editor?.updateComplete;
  if (place) await editor?.reveal(place);
  else editor?.focus();
}

export function renderEditor(
  pane: EditedPane,
  { label, readonly, server, result, reveal, onEdit }: EditorOptions,
): TemplateResult {
  const { file, program, marks } = pane;
  const save = ({ detail }: HTMLElementEventMap['zigpen-edit']): void => {
    pane.write(detail.value, detail.hiddenLines);
    const { fail, files } = pane.published;
    if (fail) pane.program = { ...pane.program, fail: followFailure(fail, files, pane.program.files) };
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
