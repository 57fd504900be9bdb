import { MergeView, unifiedMergeView } from '@codemirror/merge';
import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { css, html, LitElement, type TemplateResult } from 'lit';
import { defineElement } from '../define-element.ts';
import { viewing } from '../editor/editing.ts';
import { languageFor } from '../editor/zig-language.ts';
import { syntaxStyles } from '../syntax/highlight.ts';
import { tokens } from '../theme/tokens.ts';

const SIDE_BY_SIDE_WIDTH = 700;
/** Past these, the diff turns coarse and stays quick. */
const diffConfig = { scanLimit: 2000, timeout: 200 };

/** Two texts with their differences marked: side by side where there is room, and else in one column. */
export class ZigpenDiff extends LitElement {
  static override styles = [
    tokens,
    syntaxStyles,
    css`
      :host {
        display: block;
      }
      :is(.cm-merge-a, .cm-deletedChunk) {
        --_change: var(--_error);
      }
      .cm-merge-b {
        --_change: var(--_ok);
      }
      #diff :is(.cm-changedLine, .cm-deletedChunk) {
        background: color-mix(in srgb, var(--_change) 6%, transparent);
      }
      #diff :is(.cm-changedText, .cm-deletedText) {
        background: color-mix(in srgb, var(--_change) 11%, transparent);
        box-shadow: 0 2px var(--_change);
      }
      #diff .cm-collapsedLines {
        background: var(--_canvas);
        color: var(--_muted);
      }
      #diff .cm-collapsedLines::before,
      #diff .cm-collapsedLines::after {
        content: '…';
      }
      .cm-mergeViewEditor + .cm-mergeViewEditor {
        border-left: 1px solid var(--_border);
      }
    `,
  ];
  static override properties = { left: { attribute: false }, right: { attribute: false }, file: {} };

  left = '';
  right = '';
  file = '';
  #view?: MergeView | EditorView;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#view?.destroy();
  }

  override render(): TemplateResult {
    return html`<div id="diff"></div>`;
  }

  override updated(): void {
    this.#view?.destroy();
    const where = { parent: this.renderRoot.querySelector('div')!, root: this.shadowRoot! };
    const options = { diffConfig, collapseUnchanged: { margin: 2, minSize: 4 } };
    const extensions = [
      viewing,
      languageFor(this.file),
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ 'aria-label': `Differences in ${this.file}` }),
    ];
    const unified = unifiedMergeView({ ...options, original: this.left, mergeControls: false });
    this.#view =
      this.clientWidth >= SIDE_BY_SIDE_WIDTH
        ? new MergeView({
            ...where,
            ...options,
            a: { doc: this.left, extensions },
            b: { doc: this.right, extensions },
          })
        : new EditorView({ ...where, doc: this.right, extensions: [extensions, unified] });
  }
}

defineElement('zigpen-diff', ZigpenDiff);
