import { html, nothing, type TemplateResult } from 'lit';
import { utf8Encode } from '../../../common/text/bytes.ts';
import { findRelease } from '../../../releases/table.ts';
import type { Place } from '../../results/place.ts';
import { highlight } from '../../syntax/highlight.ts';
import { running } from '../on-demand.ts';
import type { Pane } from '../state/pane.ts';

function renderLine(text: string, line: number, { file, marks, program, emphasis }: Pane): TemplateResult {
  const here = marks.filter((mark) => mark.file === file && mark.line === line);
  const code = html`<span class="text"
    >${/\.(?:zig|zon)$/.test(file) ? highlight(text, -1, findRelease(program.zig)?.keywords) : text}</span
  >`;
  const labels = running.module?.renderLabels(here);
  const tint = here[0] ? `marked mark-${here[0].kind}` : '';
  const kind = emphasis?.[file]?.[line] ?? nothing;
  return html`<div class="line ${tint}" data-line=${line} data-emphasis=${kind}>${code}${labels}</div>`;
}

/** The place under the pointer. The font is monospaced, so the share of the line's width tells the column. */
function placeOf({ target, clientX }: MouseEvent, file: string): Place | undefined {
  const row = (target as Element).closest<HTMLElement>('.line');
  if (!row) return undefined;
  const code = row.firstElementChild!;
  const text = code.textContent;
  const { left, width } = code.getBoundingClientRect();
  const before = text.slice(0, Math.max(0, Math.round(((clientX - left) / width) * text.length)));
  return {
    file,
    line: +row.dataset.line!,
    column: utf8Encode(before).length + 1,
  };
}

/** Colouring is the slow part of an update. Lit's `guard` would add its whole directive class to the first load. */
const listings = new WeakMap<Pane, [key: unknown[], lines: unknown[]]>();

/** The code as the editor will show it, without loading it. Read-only code has no `onEdit`. */
export function renderListing(pane: Pane, label: string, onEdit?: (place?: Place) => void): TemplateResult {
  const { file, shown, marks, hidden, folded } = pane;
  // Lines keep their numbers while others are hidden, so that the places in traces and in stderr are right.
  const lines = (): unknown[] =>
    shown
      .split(/\r?\n/)
      .map((text, index) =>
        folded && hidden[file]?.includes(index + 1) ? '' : renderLine(text, index + 1, pane),
      );
  const key = [file, pane.program, marks, folded];
  if (!listings.get(pane)?.[0].every((part, index) => part === key[index]))
    listings.set(pane, [key, lines()]);
  const onClick = (event: MouseEvent): void => {
    // A drag that selects some code also ends in a click.
    if (!String(getSelection())) onEdit?.(placeOf(event, file));
  };
  const onKey = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && !event.ctrlKey && !event.metaKey) onEdit?.();
  };
  return html`<div
    class="listing ${onEdit ? 'editable' : ''}"
    part="code"
    role="group"
    aria-label=${label}
    tabindex="0"
    @click=${onClick}
    @keydown=${onKey}
  >
    <code>${listings.get(pane)![1]}</code>
  </div>`;
}
