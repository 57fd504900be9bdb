import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { utf8Encode } from '../../../common/text/bytes.ts';
import type { Mark } from '../../editor/marks.ts';
import type { Place } from '../../results/place.ts';
import { highlight } from '../../syntax/highlight.ts';
import type { Pane } from '../state/pane.ts';

const MAX_LABELS = 3;

function renderLine(text: string, isZig: boolean, marks: Mark[]): TemplateResult {
  const distinct = [...new Map(marks.map((mark) => [mark.label, mark])).values()].slice(0, MAX_LABELS);
  const labels = distinct.map(({ kind, label }) => html`<span class="label mark-${kind}">${label}</span>`);
  const code = html`<span class="text">${isZig ? highlight(text) : text}</span>`;
  return html`<div class="line ${marks[0] ? `marked mark-${marks[0].kind}` : ''}">${code}${labels}</div>`;
}

/** The place under the pointer. The font is monospaced, so the share of the line's width tells the column. */
function placeOf({ target, clientX }: MouseEvent, file: string): Place | undefined {
  const row = (target as Element).closest('.line');
  if (!row) return undefined;
  const code = row.firstElementChild!;
  const text = code.textContent;
  const { left, width } = code.getBoundingClientRect();
  const before = text.slice(0, Math.max(0, Math.round(((clientX - left) / width) * text.length)));
  return {
    file,
    line: [...row.parentElement!.children].indexOf(row) + 1,
    column: utf8Encode(before).length + 1,
  };
}

/** The code as the editor will show it, without loading it. Read-only code has no `onEdit`. */
export function renderListing(pane: Pane, label: string, onEdit?: (place?: Place) => void): TemplateResult {
  const { file, shown, marks } = pane;
  const lines = (): TemplateResult[] =>
    shown.split(/\r?\n/).map((line, index) => {
      const here = marks.filter((mark) => mark.file === file && mark.line === index + 1);
      return renderLine(line, /\.(?:zig|zon)$/.test(file), here);
    });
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
    <code>${guard([file, shown, marks], lines)}</code>
  </div>`;
}
