import { diff } from '@codemirror/merge';
import { css, html } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { AssemblyFunction } from '../../common/schema/assembly.ts';
import { groupBySource } from '../../common/text/assembly-lines.ts';
import { emit } from '../define-element.ts';
import { highlight } from '../syntax/highlight.ts';

const DIFF_LIMITS = { scanLimit: 2000, timeout: 100 };
/** Characters from here on stand for lines in the diff. None of the first 30,000 is half of a pair. */
const FIRST_CODE = 0x4e00;

export const listingStyles = css`
  .listing {
    margin-bottom: 12px;
    font: 12px / 1.5 var(--_mono);
    font-variant-ligatures: none;
  }
  .listing > div:hover {
    background: var(--_hover);
  }
  .listing button {
    display: block;
    width: 100%;
    min-height: 24px;
    padding: 0 16px;
    overflow: hidden;
    border: 0;
    border-radius: 0;
    background-color: var(--_canvas);
    font: inherit;
    text-align: start;
    text-overflow: ellipsis;
  }
  .instruction,
  .jump-label {
    padding: 0 16px 0 calc(16px + 3ch);
    overflow-wrap: anywhere;
  }
  .jump-label {
    padding-left: 16px;
    color: var(--_muted);
  }
  .differing {
    background: color-mix(in srgb, var(--_accent) 16%, transparent);
    box-shadow: inset 2px 0 var(--_accent);
  }
`;

const isLabel = (text: string): boolean => text.endsWith(':');

export const instructionCount = (functions: readonly AssemblyFunction[]): number =>
  functions.flatMap(({ lines }) => lines).filter(({ text }) => !isLabel(text)).length;

/** The indexes of the lines that `other` lacks. The numbers of labels and of generated names do not count. */
function differingLines(own: AssemblyFunction, other: AssemblyFunction): Set<number> {
  const codes = new Map<string, string>();
  const encode = ({ lines }: AssemblyFunction): string =>
    lines
      .map(({ text }) => {
        const key = text.replace(/(\.L[A-Z]*|__[a-z]+_)[\d_]+/g, '$1');
        return codes.get(key) ?? codes.set(key, String.fromCharCode(FIRST_CODE + codes.size)).get(key);
      })
      .join('');
  const changes = diff(encode(other), encode(own), DIFF_LIMITS);
  return new Set(
    changes.flatMap(({ fromB, toB }) => Array.from({ length: toB - fromB }, (_, at) => fromB + at)),
  );
}

/** A function's instructions, under buttons that lead to the source lines that they come from. */
export const renderListing = (
  own: AssemblyFunction,
  other: AssemblyFunction | undefined,
  files: Readonly<Record<string, unknown>>,
  variant: number,
): unknown =>
  guard([own, other, variant], () => {
    const differing = other ? differingLines(own, other) : new Set();
    let index = 0;
    const groups = groupBySource(own.lines, files).map(({ file, line, sourceLine, texts }) => {
      const jump = (event: Event): void =>
        emit(event.target!, 'zigpen-jump', { file, line, column: 1, variant });
      const row = (text: string): unknown =>
        html`<div
          class="${isLabel(text) ? 'jump-label' : 'instruction'} ${differing.has(index++) ? 'differing' : ''}"
        >
          ${text}
        </div>`;
      return html`<div>
        <button title="${file}:${line}" @click=${jump}>
          <span class="muted">${file === 'main.zig' ? '' : `${file}:`}${line}</span> ${highlight(sourceLine)}
        </button>
        ${texts.map(row)}
      </div>`;
    });
    return html`<div class="listing">${groups}</div>`;
  });
