import { html, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { defineElement } from '../../define-element.ts';
import { syntaxStyles } from '../../syntax/highlight.ts';
import { controls } from '../../theme/controls.ts';
import { tokens } from '../../theme/tokens.ts';
import { formStyles } from '../forms.ts';
import { StoreElement } from '../state/store-element.ts';
import type { PanelTab } from '../state/store.ts';
import { tabs, tabStyles } from '../tabs.ts';
import { createDiffTab } from './diff-tab.ts';
import { panelStyles } from './panel-styles.ts';
import { renderInputs } from './render-inputs.ts';
import { announcement, renderResults } from './render-results.ts';
import { renderSignatures } from './render-signatures.ts';

/** All that is under the editors. */
export class ZigpenPanel extends StoreElement {
  static override styles = [tokens, controls, formStyles, tabStyles, syntaxStyles, panelStyles];

  #diff?: () => TemplateResult;

  override render(): TemplateResult {
    const { store } = this;
    const { inputs, variants } = store.pen;
    const titles: [PanelTab, unknown][] = [
      ['results', 'Results'],
      ['inputs', html`Inputs <span class="count">${inputs.length}</span>`],
      ['signatures', 'Signatures'],
    ];
    if (variants.length > 1) titles.push(['diff', 'Diff']);
    const tab = titles.some(([id]) => id === store.tab) ? store.tab : 'results';
    const diff = (this.#diff ??= createDiffTab(store));
    const render = { results: renderResults, inputs: renderInputs, signatures: renderSignatures, diff }[tab];
    return html`${tabs('Views', titles, tab, (tab) => store.set({ tab }))}
      ${keyed(tab, html`<div role="tabpanel" aria-label=${tab} tabindex="0">${render(store)}</div>`)}
      <div class="visually-hidden" role="status">${announcement(store)}</div>`;
  }
}

defineElement('zigpen-panel', ZigpenPanel);
