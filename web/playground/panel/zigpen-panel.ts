import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { defineElement } from '../../define-element.ts';
import { syntaxStyles } from '../../syntax/highlight.ts';
import { controls } from '../../theme/controls.ts';
import { tokens } from '../../theme/tokens.ts';
import { formStyles } from '../forms.ts';
import { stepStyles } from './render-build-graph.ts';
import { StoreElement } from '../state/store-element.ts';
import { tabs, tabStyles } from '../tabs.ts';
import { panelStyles } from './panel-styles.ts';
import { PANEL_TABS, viewsOf, type PanelTab } from './panel-tabs.ts';
import { errorPathStyles } from './render-error-paths.ts';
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
    errorPathStyles,
  ];

  /** Whether the end of a running program's output is kept in view. Scrolling up turns that off. */
  #follows = false;
  #scrollTop = 0;
  /** A group opens on the view that it was left on. */
  readonly #lastViews = new Map<PanelTab, string>();
  #wasBusy = false;
  readonly #follow = new ResizeObserver(() => this.#follows && this.#scroller.scrollTo({ top: 1e9 }));

  get #scroller(): HTMLElement {
    return this.renderRoot.querySelector('[role=tabpanel]')!;
  }

  override render(): TemplateResult {
    const { store } = this;
    const shown = PANEL_TABS.filter((tab) => viewsOf(tab, store).length > 0);
    const tab = shown.find((each) => viewsOf(each, store).some(({ id }) => id === store.tab)) ?? shown[0]!;
    const views = viewsOf(tab, store);
    const { id, render, perInput } = views.find(({ id }) => id === store.tab) ?? views[0]!;
    this.#lastViews.set(tab, id);
    const open = (chosen: PanelTab): void => {
      const ids = viewsOf(chosen, store).map(({ id }) => id);
      store.set({ tab: ids.find((id) => id === this.#lastViews.get(chosen)) ?? ids[0]! });
    };
    const titles = shown.map((each): [PanelTab, unknown] => [each, each.title(store)]);
    const viewTitles = views.map(({ id, title }): [string, unknown] => [id, title(store)]);
    const onScroll = (): void => {
      const { scrollTop, clientHeight, scrollHeight } = this.#scroller;
      // More output may arrive between our own scrolling and its event, so only a move up counts as leaving the end.
      if (scrollTop + clientHeight >= scrollHeight - 4) this.#follows = store.runs.busy && id === 'results';
      else if (scrollTop < this.#scrollTop) this.#follows = false;
      this.#scrollTop = scrollTop;
    };
    return html`<div class="top">
        ${tabs('Views', titles, tab, open)} ${perInput ? inputChooser(store) : nothing}
      </div>
      ${'views' in tab ? html`<div class="views">${tabs(`Views of ${tab.title(store)}`, viewTitles, id, (tab) => store.set({ tab }))}</div>` : nothing}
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
