import { html } from 'lit';
import { isProject } from '../../../common/schema/is-project.ts';
import { renderSteps } from './render-steps.ts';
import type { Store } from '../state/store.ts';
import { renderCode } from './code-tab.ts';
import { renderDiff } from './diff-tab.ts';
import { renderInputs } from './render-inputs.ts';
import { renderMeasure } from './render-measure.ts';
import { renderOutcomes } from './render-outcomes.ts';
import { renderReleases } from './render-releases.ts';
import { renderResults } from './render-results.ts';
import { renderSignatures } from './render-signatures.ts';

export interface PanelTab {
  id: string;
  /** The tab is left out while this gives nothing. */
  title(store: Store): unknown;
  render(store: Store): unknown;
  /** It shows one input, `store.input`, so the panel offers a choice of them. */
  perInput?: boolean;
}

/** In the order shown. To add a tab, add a row. */
export const PANEL_TABS: PanelTab[] = [
  { id: 'results', title: () => 'Results', render: renderResults, perInput: true },
  {
    id: 'inputs',
    title: ({ pen }) => html`Inputs <span class="count">${pen.inputs.length}</span>`,
    render: renderInputs,
  },
  {
    id: 'outcomes',
    title: ({ pen }) => pen.inputs.length * pen.variants.length > 1 && 'Overview',
    render: renderOutcomes,
  },
  {
    id: 'steps',
    title: ({ pen }) => pen.variants.some(({ program }) => isProject(program)) && 'Steps',
    render: renderSteps,
    perInput: true,
  },
  { id: 'releases', title: () => 'Releases', render: renderReleases, perInput: true },
  { id: 'signatures', title: () => 'Signatures', render: renderSignatures },
  { id: 'measure', title: () => 'Measure', render: renderMeasure, perInput: true },
  { id: 'code', title: () => 'Code', render: renderCode },
  { id: 'diff', title: ({ pen }) => pen.variants.length > 1 && 'Diff', render: renderDiff, perInput: true },
];
