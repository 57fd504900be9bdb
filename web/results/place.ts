import { css, html, nothing, type TemplateResult } from 'lit';
import type { Fix } from '../../common/schema/diagnostic.ts';
import { emit } from '../define-element.ts';
import { indexOfColumn } from '../../common/text/columns.ts';
import { highlight } from '../syntax/highlight.ts';

export interface Place {
  file: string;
  line: number;
  /** From 1, in bytes. */
  column: number;
  sourceLine?: string;
}

export interface Jump extends Place {
  /** Which of the results shown side by side the place belongs to. */
  variant?: number;
  /** The fix to apply at that place. */
  fix?: Fix;
}

declare global {
  interface HTMLElementEventMap {
    'zigpen-jump': CustomEvent<Jump>;
  }
}

export const placeText = ({ file, line, column }: Place): string => `${file}:${line}:${column}`;

export const placeStyles = css`
  button.place {
    display: block;
    width: 100%;
    min-height: 24px;
    padding: 1px 6px;
    border: 0;
    background-color: transparent;
    font: 400 12px / 1.45 var(--_font);
    text-align: start;
    white-space: normal;
  }
  .place .where {
    color: var(--_muted);
    font-family: var(--_mono);
    overflow-wrap: anywhere;
  }
  .place:hover .where {
    text-decoration: underline;
  }
  .place > code {
    display: block;
    font-size: calc(var(--_code-size) - 0.5px);
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
`;

const CONTEXT_BEFORE = 60;
const CONTEXT_AFTER = 200;

function excerpt({ sourceLine, column }: Place): TemplateResult | typeof nothing {
  if (!sourceLine?.trim()) return nothing;
  const at = indexOfColumn(sourceLine, column);
  const indent = sourceLine.search(/\S/);
  const from = Math.max(indent, at - CONTEXT_BEFORE);
  const code = highlight(sourceLine.slice(from, at + CONTEXT_AFTER), at - from);
  return html`<code part="source-line">${from > indent ? '…' : ''}${code}</code>`;
}

/** A place with its source line, as a button that asks to be taken there. */
export function placeButton(
  place: Place,
  before: unknown = nothing,
  after: unknown = nothing,
): TemplateResult {
  const { file, line, column, sourceLine } = place;
  const jump = (event: Event): void => emit(event.target!, 'zigpen-jump', { file, line, column, sourceLine });
  return html`<button type="button" class="place" part="frame" @click=${jump}>
    ${before} <span class="where">${line > 0 ? placeText(place) : file}</span> ${after} ${excerpt(place)}
  </button>`;
}
