import { html } from 'lit';
import { isProject } from '../../../common/schema/is-project.ts';
import { renderBuildGraph } from './render-build-graph.ts';
import type { Store } from '../state/store.ts';
import { renderCode } from './code-tab.ts';
import { renderDiff } from './diff-tab.ts';
import { renderErrorPaths } from './render-error-paths.ts';
import { renderInputs } from './render-inputs.ts';
import { renderMeasure } from './render-measure.ts';
import { renderOutcomes } from './render-outcomes.ts';
import { renderReleases } from './render-releases.ts';
import { renderResults } from './render-results.ts';
import { renderSignatures } from './render-signatures.ts';
import { renderReplay } from './replay-tab.ts';

export interface PanelView {
  /** What `store.tab` holds while it is shown. */
  id: string;
  /** The view is left out while this gives nothing. */
  title(store: Store): unknown;
  render(store: Store): unknown;
  /** It shows one input, `store.input`, so the panel offers a choice of them. */
  perInput?: boolean;
}

/** A tab is one view, or a named group of them. */
export type PanelTab = PanelView | { id: string; title(store: Store): unknown; views: PanelView[] };

export const viewsOf = (tab: PanelTab, store: Store): PanelView[] =>
  ('views' in tab ? tab.views : [tab]).filter(({ title }) => title(store));

/** In the order shown. More than six are hard to tell apart, so a further view joins a group. */
export const PANEL_TABS: PanelTab[] = [
  { id: 'results', title: () => 'Results', render: renderResults, perInput: true },
  { id: 'replay', title: () => 'Replay', render: renderReplay, perInput: true },
  {
    id: 'inputs',
    title: ({ pen }) => html`Inputs <span class="count">${pen.inputs.length}</span>`,
    render: renderInputs,
  },
  { id: 'error-paths', title: () => 'Error paths', render: renderErrorPaths, perInput: true },
  {
    id: 'compare',
    title: () => 'Compare',
    views: [
      {
        id: 'outcomes',
        title: ({ pen }) => pen.inputs.length * pen.variants.length > 1 && 'Overview',
        render: renderOutcomes,
      },
      {
        id: 'diff',
        title: ({ pen }) => pen.variants.length > 1 && 'Diff',
        render: renderDiff,
        perInput: true,
      },
      { id: 'releases', title: () => 'Releases', render: renderReleases, perInput: true },
      { id: 'measure', title: () => 'Measure', render: renderMeasure, perInput: true },
    ],
  },
  {
    id: 'code',
    title: () => 'Code',
    views: [
      { id: 'signatures', title: () => 'Signatures', render: renderSignatures },
      { id: 'assembly', title: () => 'Assembly', render: renderCode },
      {
        id: 'build',
        title: ({ pen }) => pen.variants.some(({ program }) => isProject(program)) && 'Build graph',
        render: renderBuildGraph,
        perInput: true,
      },
    ],
  },
];
