import { css, html, LitElement, type TemplateResult } from 'lit';
import { defineElement } from '../define-element.ts';
import { tokens } from '../theme/tokens.ts';

const MIN = 15;
const MAX = 85;
const KEY_STEP = 5;

/** Divides its parent between the editors and the panel. Once moved, it sets the panel's share on the parent. */
export class ZigpenSplitter extends LitElement {
  static override styles = [
    tokens,
    css`
      :host {
        position: relative;
        z-index: 2;
        min-width: 1px;
        min-height: 1px;
        background: var(--_border);
      }
      div {
        position: absolute;
        cursor: row-resize;
        inset: -3px 0;
        touch-action: none;
      }
      :host([vertical]) div {
        --_towards: to right;
        cursor: col-resize;
        inset: 0 -3px;
      }
      div:is(:hover, :focus-visible) {
        outline: none;
        background: linear-gradient(
          var(--_towards, to bottom),
          transparent 2px,
          var(--_accent) 2px 5px,
          transparent 5px
        );
      }
    `,
  ];
  static override properties = { vertical: { type: Boolean }, percent: { state: true } };

  /** It stands between left and right. */
  vertical = false;
  /** The editors' share. */
  private percent = 50;
  readonly #observer = new ResizeObserver(
    () => (this.percent = this.#percentAt(this.getBoundingClientRect())),
  );

  override firstUpdated(): void {
    this.#observer.observe(this.previousElementSibling!);
  }

  override render(): TemplateResult {
    return html`<div
      role="separator"
      tabindex="0"
      aria-label="${this.vertical ? 'Width' : 'Height'} of the editors"
      aria-orientation=${this.vertical ? 'vertical' : 'horizontal'}
      aria-valuemin=${MIN}
      aria-valuemax=${MAX}
      aria-valuenow=${Math.round(this.percent)}
      @pointerdown=${this.#grab}
      @pointermove=${this.#drag}
      @keydown=${this.#step}
    ></div>`;
  }

  #percentAt({ x, y }: { x: number; y: number }): number {
    const { left, top, width, height } = this.parentElement!.getBoundingClientRect();
    return 100 * (this.vertical ? (x - left) / width : (y - top) / height);
  }

  #grab(event: PointerEvent): void {
    event.preventDefault();
    (event.target as Element).setPointerCapture(event.pointerId);
  }

  #drag(event: PointerEvent): void {
    if ((event.target as Element).hasPointerCapture(event.pointerId)) this.#moveTo(this.#percentAt(event));
  }

  #step({ key }: KeyboardEvent): void {
    const step = { ArrowUp: -KEY_STEP, ArrowLeft: -KEY_STEP, ArrowDown: KEY_STEP, ArrowRight: KEY_STEP }[key];
    if (step) this.#moveTo(this.percent + step);
  }

  #moveTo(percent: number): void {
    this.percent = Math.min(MAX, Math.max(MIN, percent));
    this.parentElement!.style.setProperty(
      this.vertical ? '--panel-width' : '--panel-height',
      `${100 - this.percent}%`,
    );
  }
}

defineElement('zigpen-splitter', ZigpenSplitter);
