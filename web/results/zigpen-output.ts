import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { fromBase64 } from '../../common/text/from-base64.ts';
import { defineElement } from '../define-element.ts';
import { download } from '../download.ts';
import { controls } from '../theme/controls.ts';
import { tokens } from '../theme/tokens.ts';
import { plural } from '../amounts.ts';
import { lengthOfLines, omittedRange } from './abridge.ts';
import { movesCursor, renderAnsi, SCREEN_ROWS } from './ansi.ts';

/** A stream as the program wrote it. `base64` has its bytes when they are not valid UTF-8. */
export interface ExactStream {
  name: string;
  text: string;
  base64?: string;
}

const MAX_SCREEN_LENGTH = 300_000;

const plain = { attribute: false };

/**
 * A program's output, as a terminal would show it.
 *
 * @slot - What follows the last character, such as a prompt.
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
        margin: 0;
        font-size: calc(var(--_code-size) - 0.5px);
        line-height: 1.5;
        white-space: pre-wrap;
        overflow-wrap: anywhere;
      }
      pre.screen {
        overflow-x: auto;
        line-height: 1.3;
        white-space: pre;
      }
      .gap {
        display: flex;
        min-height: 24px;
        padding: 0;
        color: var(--_muted);
        font-size: 12px;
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
      p button {
        min-height: 24px;
        font-size: 12px;
      }
    `,
  ];
  static override properties = {
    name: {},
    text: plain,
    exact: plain,
    live: { type: Boolean },
    folded: { type: Number },
    screen: { state: true },
    scale: { state: true },
    unfolded: { state: true },
  };

  name = 'output';
  text = '';
  /** What can be downloaded, where the text shown is not all of it. Default: `text`. */
  exact?: ExactStream[];
  /** More output may come. */
  live = false;
  /** How many first lines to fold, because the other variants wrote the same. */
  folded = 0;
  /** What a terminal makes of `text`, if that moves the cursor. */
  private screen?: string;
  private scale = 1;
  private unfolded = false;
  #terminal?: Promise<(output: string) => Promise<string>>;
  #drawing = false;

  override willUpdate(changed: PropertyValues): void {
    if (!changed.has('text')) return;
    this.scale = 1;
    this.unfolded = false;
    if (movesCursor(this.text)) void this.#drawScreen();
    else this.screen = undefined;
  }

  /** Output may come faster than it can be drawn, so only the latest is. */
  async #drawScreen(): Promise<void> {
    if (this.#drawing) return;
    this.#drawing = true;
    this.screen ??= '';
    try {
      const draw = await (this.#terminal ??= import('./terminal.ts').then(({ createScreen }) =>
        createScreen(),
      ));
      for (let drawn; drawn !== this.text && this.screen !== undefined;) {
        const screen = await draw((drawn = this.text));
        if (this.screen !== undefined) this.screen = screen;
      }
    } catch {
      // The terminal could not be loaded, and the text as it was written is the next best thing.
      this.screen = this.#terminal = undefined;
    }
    this.#drawing = false;
  }

  override render(): TemplateResult {
    const { screen, name } = this;
    const folded = screen === undefined && !this.unfolded ? this.folded : 0;
    const text = screen ?? this.text.slice(folded && lengthOfLines(this.text, folded));
    // One screen is drawn whole, however many colours make its text long.
    const isOneScreen =
      screen !== undefined &&
      lengthOfLines(text, SCREEN_ROWS + 1) === text.length &&
      text.length < MAX_SCREEN_LENGTH;
    const omitted = isOneScreen ? undefined : omittedRange(text, this.scale);
    const gap = (words: string, show: () => void): TemplateResult =>
      html`<button class="quiet gap" @click=${show}>… ${words} …</button>`;
    const content = [
      folded ? gap(`Show ${plural(folded, 'line')} that all wrote`, () => (this.unfolded = true)) : nothing,
      renderAnsi(text.slice(0, omitted?.[0])),
      omitted && gap(`Show more of ${plural(omitted[1] - omitted[0], 'character')}`, () => (this.scale += 8)),
      omitted && renderAnsi(text.slice(omitted[1])),
      html`<slot></slot>`,
    ];
    const kind = screen === undefined ? '' : 'screen';
    return html`<pre
        part="output"
        class=${kind}
        tabindex=${kind ? 0 : nothing}
        role="group"
        aria-label=${name}
      >
${content}</pre>
      ${this.live ? nothing : this.#downloads(Boolean(omitted))}`;
  }

  #downloads(abridged: boolean): unknown {
    const streams = this.exact ?? [this];
    const invalid = streams.some(({ base64 }: ExactStream) => base64);
    const altered = invalid || this.screen !== undefined || this.text.includes('\x1b');
    if (!altered && !abridged) return nothing;
    const button = ({ name, text, base64 }: ExactStream): TemplateResult =>
      html`<button
        @click=${() => download(`${name}.${base64 ? 'bin' : 'txt'}`, base64 ? fromBase64(base64) : text)}
      >
        Download ${abridged && !invalid ? 'all' : 'the exact bytes'}
        ${streams.length > 1 ? `of ${name}` : nothing}
      </button>`;
    return html`<p>
      ${streams.map(button)}
      ${invalid ? html`<span class="muted">Not valid UTF-8: � marks the bad bytes.</span>` : nothing}
    </p>`;
  }
}

defineElement('zigpen-output', ZigpenOutput);
