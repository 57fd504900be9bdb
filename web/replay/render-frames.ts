import { html, nothing, type TemplateResult } from 'lit';
import type { Variable } from '../../common/schema/result.ts';
import type { ReplayFrame, Scope } from '../../zig-runtime/host/replay/protocol.ts';
import { renderVariable } from '../results/zigpen-variables.ts';
import { highlight } from '../syntax/highlight.ts';
import { iconButton } from '../theme/icons.ts';
import { plural } from '../amounts.ts';
import type { ReplaySession } from './session.ts';

export interface FramesView {
  session: ReplaySession;
  chosen: ReplayFrame;
  choose(frame: ReplayFrame): void;
  linesOf(file: string): string[];
  /** The paths of the values that are unfolded. They stay so from step to step. */
  unfolded: Set<string>;
  redraw(): void;
}

function renderTree(view: FramesView, variable: Variable, parent: string): TemplateResult {
  if (!variable.children) return html`<div class="leaf">${renderVariable(variable, true)}</div>`;
  const path = `${parent}\n${variable.name}`;
  const isOpen = view.unfolded.has(path);
  function toggle({ target }: { target: HTMLDetailsElement }): void {
    view.unfolded[target.open ? 'add' : 'delete'](path);
    view.redraw();
  }
  return html`<details .open=${isOpen} @toggle=${toggle}>
    <summary>${renderVariable(variable, true)}</summary>
    ${isOpen ? variable.children.map((child) => renderTree(view, child, path)) : nothing}
  </details>`;
}

function renderScope(
  view: FramesView,
  { variables, changed }: Scope,
  owner: string,
  depth?: number,
): unknown {
  return variables.map((variable) => {
    const { name } = variable;
    const hasChanged = changed.includes(name);
    return html`<div class="entry ${hasChanged ? 'changed' : ''}">
      ${renderTree(view, variable, owner)}
      ${hasChanged ? html`<span class="visually-hidden">just changed</span>` : nothing}
      ${iconButton('reset', `Go to the last change of ${name}`, () => view.session.toLastChange(name, depth))}
    </div>`;
  });
}

function renderFrame(view: FramesView, frame: ReplayFrame): TemplateResult {
  const { file, line, depth, defers } = frame;
  const textOf = (at: number): string => view.linesOf(file)[at - 1]?.trim() ?? '';
  return html`<li class="frame">
    <button class="quiet heading" aria-pressed=${frame === view.chosen} @click=${() => view.choose(frame)}>
      <b>${frame.function}</b> <span class="muted">${file}:${line}</span>
    </button>
    ${renderScope(view, frame, frame.function, depth)}
    ${defers.map(
      ({ line, state }) =>
        html`<div class="defer">
          <span class="fate ${state}">${state}</span> <code>${highlight(textOf(line))}</code>
        </div>`,
    )}
  </li>`;
}

export function renderFrames(view: FramesView): TemplateResult {
  const { frames, globals } = view.session.state!;
  const hidden = frames.at(-1)!.depth;
  return html`<ol class="frames" aria-label="Call stack">
    ${frames.map((frame) => renderFrame(view, frame))}
    ${hidden > 0 ? html`<li class="muted">${plural(hidden, 'more frame')}</li>` : nothing}
    ${globals.variables.length > 0 ? html`<li class="globals"><b>Globals</b> ${renderScope(view, globals, '')}</li>` : nothing}
  </ol>`;
}
