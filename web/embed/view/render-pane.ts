import { html, nothing, type TemplateResult } from 'lit';
import type { Place } from '../../results/place.ts';
import { iconButton } from '../../theme/icons.ts';
import { letterOf } from '../../wording.ts';
import { editing, fileTabs } from '../on-demand.ts';
import type { Controller } from '../state/controller.ts';
import type { Pane } from '../state/pane.ts';
import { renderListing } from './render-listing.ts';

/** The toggle for hidden code, Edit and Copy. `whose` tells one variant's buttons from another's. */
export function paneButtons(controller: Controller, pane: Pane, whose = ''): unknown {
  if (pane.text === undefined) return nothing;
  const toggle = (): void => {
    pane.fold(!pane.folded);
    controller.update();
  };
  const hides = Object.values(pane.hidden).some(({ length }) => length);
  return [
    hides
      ? iconButton(
          pane.folded ? 'unfold' : 'fold',
          `${pane.folded ? 'Show' : 'Hide'} the rest of the code${whose && ` of${whose}`}`,
          toggle,
        )
      : nothing,
    controller.readonly ? nothing : iconButton('rename', `Edit${whose}`, () => controller.edit(pane)),
    iconButton(controller.copied === pane ? 'check' : 'copy', `Copy${whose}`, () => controller.copy(pane)),
  ];
}

function renderCode(controller: Controller, pane: Pane, whose: string): TemplateResult {
  const { file, text } = pane;
  const label = `${file}${whose}`;
  if (text === undefined) return html`<p class="notice muted">${file} is a binary file.</p>`;
  const { readonly, server, session } = controller;
  if (pane.hasEditor) {
    const { result } = session.columns[session.panes.indexOf(pane)]!;
    return editing.module!.renderEditor(pane, {
      label,
      readonly,
      server,
      result,
      reveal: (place) => controller.edit(pane, place),
      onEdit: () => session.outdate([pane]),
    });
  }
  const onEdit = readonly ? undefined : (place?: Place) => void controller.edit(pane, place);
  return renderListing(pane, label, onEdit);
}

export function renderPane(controller: Controller, pane: Pane, index: number): TemplateResult {
  const compared = controller.session.panes.length > 1;
  const whose = compared ? ` ${pane.name || letterOf(index)}` : '';
  const hasFiles = pane.tabs.length > 1;
  const tabs = hasFiles
    ? controller.ifLoaded(fileTabs)?.renderFiles(pane, controller.root, () => controller.update())
    : nothing;
  const header = html`<div class="header" part="header">
    ${compared ? html`<span class="letter">${letterOf(index)}</span>` : nothing}
    ${pane.name ? html`<b>${pane.name}</b>` : nothing} ${tabs}
    ${compared ? html`<span class="actions">${paneButtons(controller, pane, whose)}</span>` : nothing}
  </div>`;
  return html`<div class="pane">
    ${compared || hasFiles || pane.name ? header : nothing}
    ${renderCode(controller, pane, whose && ` of${whose}`)}
  </div>`;
}
