import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { fromBase64 } from '../../common/text/bytes.ts';
import { defineElement } from '../define-element.ts';
import { download } from '../download.ts';
import { controls } from '../theme/controls.ts';
import { tokens } from '../theme/tokens.ts';
import { plural } from '../wording.ts';
import { renderAnsi } from './ansi.ts';

/** Long output is drawn from both ends, this many characters at a time, so that layout stays quick. */
const PIECE = 6_000;

/** The nearest line start at or after `index`, if one is near, so that no escape sequence is cut. */
function cutPoint(text: string, index: number): number {
  const newline = text.slice(index, index + 500).indexOf('\n');
  if (newline >= 0) return index + newline + 1;
  return /[\udc00-\udfff]/.test(text[index] ?? '') ? index + 1 : index;
}

/**
 * One stream of a program's output, as text with its ANSI colours.
 *
 * @csspart output
 */
export class ZigpenOutput extends LitElement {
  static override styles = [
    tokens,
    controls,
    css`
      :host {
        display: block;
      }
      pre {
        max-height: var(--zigpen-output-height, 19em);
        margin: 0;
        overflow: auto;
        font-size: calc(var(--_code-size) - 0.5px);
        line-height: 1.55;
        white-space: pre-wrap;
        overflow-wrap: anywhere;
      }
      .gap {
        display: block;
        padding: 6px 0;
        color: var(--_muted);
        font-style: italic;
      }
      p {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 8px;
        margin: 6px 0 0;
        font-size: 12px;
      }
    `,
  ];
  static override properties = {
    name: {},
    text: { attribute: false },
    base64: { attribute: false },
    live: { type: Boolean },
    shown: { state: true },
  };

  name = 'output';
  text = '';
  /** The exact bytes, when they are not valid UTF-8. */
  base64?: string;
  /** Keeps the end in view while output arrives. */
  live = false;
  private shown = PIECE;

  override willUpdate(changed: PropertyValues): void {
    if (changed.has('text')) this.shown = PIECE;
  }

  override render(): TemplateResult {
    const { text, base64, name } = this;
    const cut = text.length > this.shown + 2 * PIECE;
    const headEnd = cut ? cutPoint(text, this.shown) : text.length;
    const tailStart = cut ? cutPoint(text, text.length - PIECE) : text.length;
    const gap = html`<span class="gap">… ${plural(tailStart - headEnd, 'character')} not shown …</span>`;
    const content = [
      renderAnsi(text.slice(0, headEnd)),
      cut ? gap : nothing,
      renderAnsi(text.slice(tailStart)),
    ];
    const save = (): void =>
      download(`${name}.${base64 ? 'bin' : 'txt'}`, base64 ? fromBase64(base64) : text);
    return html`<pre part="output" tabindex="0" role="group" aria-label=${name}>${content}</pre>
      ${
        (cut || base64) && !this.live
          ? html`<p>
              ${cut ? html`<button @click=${() => (this.shown += 8 * PIECE)}>Show more</button>` : nothing}
              <button @click=${save}>${base64 ? 'Download the exact bytes' : 'Download all'}</button>
              ${base64 ? html`<span class="muted">Not valid UTF-8: � marks the bad bytes.</span>` : nothing}
            </p>`
          : nothing
      }`;
  }

  override updated(): void {
    if (this.live) this.renderRoot.querySelector('pre')?.scrollTo({ top: 1e9 });
  }
}

defineElement('zigpen-output', ZigpenOutput);
