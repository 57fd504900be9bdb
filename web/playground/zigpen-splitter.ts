import { css, html, LitElement, type TemplateResult } from 'lit';
import { defineElement } from '../define-element.ts';
import { tokens } from '../theme/tokens.ts';

const MIN = 15;
const MAX = 85;
const KEY_STEP = 5;

/** Divides its parent's height, by setting `--split` on it to the share of the part above. */
export class ZigpenSplitter extends LitElement {
  static override styles = [
    tokens,
    css`
      :host {
        position: relative;
        z-index: 2;
        height: 1px;
        background: var(--_border);
      }
      div {
        position: absolute;
        cursor: row-resize;
        inset: -3px 0;
        touch-action: none;
      }
      div:is(:hover, :focus-visible) {
        outline: none;
        background: linear-gradient(transparent 2px, var(--_accent) 2px 5px, transparent 5px);
      }
    `,
  ];
  static override properties = { suggested: { type: Number }, dragged: { state: true } };

  /** Holds until the user moves it. */
  suggested = 50;
  private dragged?: number;

  private get percent(): number {
    return this.dragged ?? this.suggested;
  }

  override render(): TemplateResult {
    return html`<div
      role="separator"
      tabindex="0"
      aria-label="Height of the editors"
      aria-valuemin=${MIN}
      aria-valuemax=${MAX}
      aria-valuenow=${Math.round(this.percent)}
      @pointerdown=${this.#grab}
      @pointermove=${this.#drag}
      @keydown=${this.#step}
    ></div>`;
  }

  override updated(): void {
    this.parentElement!.style.setProperty('--split', `${this.percent}%`);
  }

  #grab(event: PointerEvent): void {
    event.preventDefault();
    (event.target as Element).setPointerCapture(event.pointerId);
  }

  #drag({ target, pointerId, clientY }: PointerEvent): void {
    if (!(target as Element).hasPointerCapture(pointerId)) return;
    const { top, height } = this.parentElement!.getBoundingClientRect();
    this.#moveTo((100 * (clientY - top)) / height);
  }

  #step({ key }: KeyboardEvent): void {
    const step = { ArrowUp: -KEY_STEP, ArrowDown: KEY_STEP }[key];
    if (step) this.#moveTo(this.percent + step);
  }

  #moveTo(percent: number): void {
    this.dragged = Math.min(MAX, Math.max(MIN, percent));
  }
}

defineElement('zigpen-splitter', ZigpenSplitter);
