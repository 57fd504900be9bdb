import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { LIMITS } from '../../common/schema/limits.ts';
import { defineElement } from '../define-element.ts';
import { controls } from '../theme/controls.ts';
import { icon } from './icons.ts';
import { prose } from '../theme/prose.ts';
import { tokens } from '../theme/tokens.ts';
import { letterOf } from '../wording.ts';
import './dialogs/zigpen-dialog.ts';
import { formStyles, nameField } from './forms.ts';
import './panel/zigpen-panel.ts';
import './panes/zigpen-variant.ts';
import type { ZigpenVariant } from './panes/zigpen-variant.ts';
import { playgroundStyles } from './playground-styles.ts';
import { renderNotice } from './render-notice.ts';
import { renderToolbar } from './render-toolbar.ts';
import { addVariant, shownVariantOf } from './state/edits.ts';
import { StoreElement } from './state/store-element.ts';
import { tabs, tabStyles } from './tabs.ts';
import './zigpen-splitter.ts';

/** With less than this for each editor, one is shown at a time. */
const MIN_EDITOR_WIDTH = 350;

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
    return html`${renderToolbar(store, () => this.#run())}
      <main>${store.opening ? loading : [this.#intro(), this.#bench()]} ${renderNotice(store)}</main>
      <zigpen-dialog .store=${store}></zigpen-dialog>`;
  }

  #intro(): TemplateResult {
    const { store } = this;
    const { title, description, variants } = store.pen;
    return html`<div class="intro">
      ${nameField('Title', title, (title) => store.edit({ title }))}
      <button
        aria-label="Add a variant"
        ?disabled=${variants.length >= LIMITS.variants}
        @click=${() => addVariant(store)}
      >
        ${icon('plus')}<span>Add a variant</span>
      </button>
      ${description ? html`<p tabindex="0">${prose(description)}</p>` : nothing}
    </div>`;
  }

  #bench(): TemplateResult {
    const { store } = this;
    const { variants } = store.pen;
    const paged = variants.length > 1 && innerWidth / variants.length < MIN_EDITOR_WIDTH;
    const shown = shownVariantOf(store).key;
    const titles = variants.map(({ key, name }, index): [number, unknown] => [
      key,
      `${letterOf(index)} · ${name}`,
    ]);
    const jump = ({ detail }: HTMLElementEventMap['zigpen-jump']): unknown =>
      this.#pane(variants[detail.variant ?? 0]!.key)?.reveal(detail);
    return html`${paged ? html`<div class="switcher">${tabs('Variants', titles, shown, (shownVariant) => store.set({ shownVariant }))}</div>` : nothing}
      <div class="bench">
        <div class="variants">
          ${repeat(
            variants,
            ({ key }) => key,
            ({ key }) =>
              html`<zigpen-variant
                .store=${store}
                .key=${key}
                ?hidden=${paged && key !== shown}
              ></zigpen-variant>`,
          )}
        </div>
        <zigpen-splitter
          .suggested=${store.runs.started || store.tab !== 'results' ? 50 : 76}
        ></zigpen-splitter>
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
    // On a phone the results are below the editor, out of sight.
    this.renderRoot.querySelector('zigpen-panel')?.scrollIntoView();
  }

  #shortcut(event: KeyboardEvent): void {
    const { store } = this;
    if (!(event.ctrlKey || event.metaKey) || event.altKey || store.opening || store.dialog) return;
    const action = {
      Enter: () => this.#run(),
      '.': () => store.runs.stop(),
      s: () => this.#pane(shownVariantOf(store).key)?.format(),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    void action();
  }
}

defineElement('zigpen-playground', ZigpenPlayground);
