import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { ReplayFrame } from '../../zig-runtime/host/replay/protocol.ts';
import { highlight } from '../syntax/highlight.ts';
import type { ReplaySession } from './session.ts';

/** A long file is drawn only around the current line, in whole pages so that a step redraws little. */
const PAGE_LINES = 500;

/** The line numbers are one stop for the Tab key, with arrows to move among them. */
function moveFocus(event: KeyboardEvent): void {
  const direction = { ArrowUp: 'previousElementSibling', ArrowDown: 'nextElementSibling' } as const;
  if (event.key !== 'ArrowUp' && event.key !== 'ArrowDown') return;
  event.preventDefault();
  event.stopPropagation();
  (event.target as Element).parentElement?.[direction[event.key]]?.querySelector('button')?.focus();
}

/** `frame` is the chosen one, and is left out if it is in another file. */
export function renderListing(
  session: ReplaySession,
  file: string,
  lines: string[],
  frame: ReplayFrame | undefined,
): TemplateResult {
  const current = frame?.line ?? 1;
  const first = Math.max(0, (Math.floor(current / PAGE_LINES) - 1) * PAGE_LINES);
  const isTop = frame === session.state!.frames[0];
  const row = (text: string, line: number): TemplateResult => {
    const deferred = frame?.defers.find((each) => each.line === line);
    const isSet = session.hasBreakpoint({ file, line });
    const here = line !== frame?.line ? '' : isTop ? 'current' : 'current caller';
    // prettier-ignore
    const draw = (): TemplateResult => html`<div class="line ${here}" aria-current=${here ? 'step' : nothing}><button
        class="number"
        aria-label="Breakpoint on line ${line}"
        aria-pressed=${isSet}
        tabindex=${line === current ? 0 : -1}
        @keydown=${moveFocus}
        @click=${() => session.toggleBreakpoint({ file, line })}
      >${line}</button><code>${highlight(text)}</code>${deferred ? html`<span class="fate ${deferred.state}">${deferred.state}</span>` : nothing}</div>`;
    return html`${guard([session, file, text, line, here, isSet, deferred?.state, line === current], draw)}`;
  };
  return html`<div class="listing" role="group" aria-label=${file}>
    <div>
      ${lines.slice(first, first + 3 * PAGE_LINES).map((text, index) => row(text, first + index + 1))}
    </div>
  </div>`;
}
