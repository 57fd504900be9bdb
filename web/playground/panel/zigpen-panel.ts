import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { defineElement } from '../../define-element.ts';
import { syntaxStyles } from '../../syntax/highlight.ts';
import { controls } from '../../theme/controls.ts';
import { tokens } from '../../theme/tokens.ts';
import { formStyles } from '../forms.ts';
import { stepStyles } from './render-steps.ts';
import { StoreElement } from '../state/store-element.ts';
import { tabs, tabStyles } from '../tabs.ts';
import { panelStyles } from './panel-styles.ts';
import { PANEL_TABS } from './panel-tabs.ts';
import { measureStyles } from './render-measure.ts';
import { inputChooser } from './render-outcomes.ts';
import { announcement } from './render-results.ts';

/** The results and the other tabs, under or beside the editors. */
export class ZigpenPanel extends StoreElement {
  static override styles = [
    tokens,
    controls,
    formStyles,
    tabStyles,
    syntaxStyles,
    panelStyles,
    measureStyles,
    stepStyles,
  ];

  /** Whether the end of a running program's output is kept in view. Scrolling up turns that off. */
  #follows = false;
  #scrollTop = 0;
  #wasBusy = false;
  readonly #follow = new ResizeObserver(() => this.#follows && this.#scroller.scrollTo({ top: 1e9 }));

  get #scroller(): HTMLElement {
    return this.renderRoot.querySelector('[role=tabpanel]')!;
  }

  override render(): TemplateResult {
    const { store } = this;
    const shown = PANEL_TABS.filter(({ title }) => title(store));
    const { id, render, perInput } = shown.find(({ id }) => id === store.tab) ?? shown[0]!;
    const titles = shown.map(({ id, title }): [string, unknown] => [id, title(store)]);
    const onScroll = (): void => {
      const { scrollTop, clientHeight, scrollHeight } = this.#scroller;
      // More output may arrive between our own scrolling and its event, so only a move up counts as leaving the end.
      if (scrollTop + clientHeight >= scrollHeight - 4) this.#follows = store.runs.busy && id === 'results';
      else if (scrollTop < this.#scrollTop) this.#follows = false;
      this.#scrollTop = scrollTop;
    };
    return html`<div class="top">
        ${tabs('Views', titles, id, (tab) => store.set({ tab }))} ${perInput ? inputChooser(store) : nothing}
      </div>
      ${keyed(id, html`<div role="tabpanel" aria-label=${id} tabindex="0" @scroll=${onScroll}>${render(store)}</div>`)}
      <div class="visually-hidden" role="status">${announcement(store)}</div>`;
  }

  override updated(): void {
    const { runs, pen, input } = this.store;
    const results = this.renderRoot.querySelector('[role=tabpanel] > zigpen-results');
    this.#follow.disconnect();
    if (results) this.#follow.observe(results);
    if (runs.busy === this.#wasBusy) return;
    this.#wasBusy = this.#follows = runs.busy;
    // The outcome is at the top. A reader who has been typing to the program keeps their scroll position.
    const conversed = pen.variants.some((variant) => this.store.column(variant, input).progress?.typed);
    if (results && conversed) this.#follows = true;
    else if (results) this.#scroller.scrollTo({ top: 0 });
  }
}

defineElement('zigpen-panel', ZigpenPanel);
