import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { defineElement } from '../define-element.ts';
import { controls } from '../theme/controls.ts';
import { tokens } from '../theme/tokens.ts';
import { letterOf } from '../wording.ts';
import './dialogs/zigpen-dialog.ts';
import { formStyles } from './forms.ts';
import './panel/zigpen-panel.ts';
import './panes/zigpen-variant.ts';
import type { ZigpenVariant } from './panes/zigpen-variant.ts';
import { playgroundStyles } from './playground-styles.ts';
import { renderIntro, titleField } from './render-intro.ts';
import { renderNotice } from './render-notice.ts';
import { renderToolbar } from './render-toolbar.ts';
import { shownVariantOf } from './state/edits.ts';
import { StoreElement } from './state/store-element.ts';
import { tabs, tabStyles } from './tabs.ts';
import './zigpen-splitter.ts';

/** With less than this for each editor, only one or two are shown at a time. */
const MIN_EDITOR_WIDTH = 350;
/** From this width the toolbar has room for the title, and a single editor for the results beside it. */
const WIDE = 1000;

/** The whole page. */
export class ZigpenPlayground extends StoreElement {
  static override styles = [tokens, controls, formStyles, tabStyles, playgroundStyles];

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('resize', () => this.requestUpdate());
    // Captured, so that the keys do the same in an editor, in a field and anywhere else.
    addEventListener('keydown', (event) => this.#shortcut(event), { capture: true });
  }

  override render(): TemplateResult {
    const { store } = this;
    this.toggleAttribute('ran', store.runs.started);
    const loading = html`<p class="loading muted" role="status"><span class="spinner"></span> Opening…</p>`;
    const wide = innerWidth >= WIDE;
    return html`${renderToolbar(store, wide && !store.opening ? titleField(store) : nothing, () => this.#run())}
      <main>
        ${store.opening ? loading : [renderIntro(store, !wide), this.#bench(wide)]} ${renderNotice(store)}
      </main>
      <zigpen-dialog .store=${store}></zigpen-dialog>`;
  }

  #bench(wide: boolean): TemplateResult {
    const { store } = this;
    const { variants } = store.pen;
    const paged = variants.length > 1 && innerWidth / variants.length < MIN_EDITOR_WIDTH;
    const beside = wide && variants.length === 1;
    const shown = shownVariantOf(store).key;
    const atOnce = !paged ? variants.length : innerWidth >= WIDE ? 2 : 1;
    const shownAt = variants.findIndex(({ key }) => key === shown);
    const first = Math.min(shownAt - (shownAt % atOnce), variants.length - atOnce);
    const titles = variants.map(({ key, name }, index): [number, unknown] => [
      key,
      `${letterOf(index)} · ${name}`,
    ]);
    const jump = ({ detail }: HTMLElementEventMap['zigpen-jump']): unknown =>
      this.#pane(variants[detail.variant ?? 0]!.key)?.reveal(detail);
    return html`${paged ? html`<div class="switcher">${tabs('Variants', titles, shown, (shownVariant) => store.set({ shownVariant }))}</div>` : nothing}
      <div class="bench ${beside ? 'beside' : ''}">
        <div class="variants">
          ${repeat(
            variants,
            ({ key }) => key,
            ({ key }, index) =>
              html`<zigpen-variant
                .store=${store}
                .key=${key}
                ?hidden=${index < first || index >= first + atOnce}
              ></zigpen-variant>`,
          )}
        </div>
        <zigpen-splitter ?vertical=${beside}></zigpen-splitter>
        <zigpen-panel .store=${store} @zigpen-jump=${jump}></zigpen-panel>
      </div>`;
  }

  #pane(key: number): ZigpenVariant | undefined {
    return [...this.renderRoot.querySelectorAll<ZigpenVariant>('zigpen-variant')].find(
      (pane) => pane.key === key,
    );
  }

  async #run(): Promise<void> {
    void this.store.run();
    await this.updateComplete;
    // On a phone the results are below the editor, out of sight. Ctrl-Enter does not scroll, and keeps the caret in view.
    this.renderRoot.querySelector('zigpen-panel')?.scrollIntoView();
  }

  #shortcut(event: KeyboardEvent): void {
    const { store } = this;
    if (!(event.ctrlKey || event.metaKey) || event.altKey || store.opening || store.dialog) return;
    const action = {
      Enter: () => store.run(),
      '.': () => store.stop(),
      s: () => this.#pane(shownVariantOf(store).key)?.format(),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    void action();
  }
}

defineElement('zigpen-playground', ZigpenPlayground);
