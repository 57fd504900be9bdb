import { html, nothing, type TemplateResult } from 'lit';
import { MARK_KINDS, type MarkKind } from '../../zig-runtime/host/replay/protocol.ts';
import { createIcons } from '../theme/icons.ts';
import type { Move, ReplaySession } from './session.ts';

const { icon } = createIcons({
  run: 'M3 3v10l7-5zM13 3v10',
  over: 'M2 9a6 6 0 0111.5-2M14 3v4h-4M7.9 12h.2',
  into: 'M3 3v2a5 5 0 005 5h5M10 7l3 3-3 3',
  out: 'M3 13v-2a5 5 0 015-5h5M10 3l3 3-3 3',
});

/** From the outermost button to the middle, with the keys that go backwards and forwards. */
const MOVES: [Move, back: string, on: string, backKey: string, key: string][] = [
  ['run', 'Run back to a breakpoint', 'Run to a breakpoint', 'Shift+ArrowLeft', 'Shift+ArrowRight'],
  ['out', 'Step back out', 'Step out', 'Shift+ArrowUp', 'Shift+ArrowDown'],
  ['over', 'Step back over', 'Step over', 'ArrowUp', 'ArrowDown'],
  ['into', 'Step back into', 'Step into', 'ArrowLeft', 'ArrowRight'],
];

const MARK_NAMES: Record<MarkKind, string> = {
  output: 'output',
  handled: 'handled',
  error: 'error returned',
  panic: 'panic',
};

/** Does what a key means, and returns whether it means anything. */
export function pressKey(session: ReplaySession, { key, shiftKey, repeat }: KeyboardEvent): boolean {
  const pressed = shiftKey ? `Shift+${key}` : key;
  const move = MOVES.find((each) => each.includes(pressed, 3));
  // A key that is held must not queue moves faster than they finish.
  if (move && repeat && session.isBusy) return true;
  if (move) session.move(move[0], move[3] === pressed);
  else if (key === 'Home' || key === 'End') void session.go(() => (key === 'Home' ? 0 : Infinity));
  else if (key.toLowerCase() === 'm') session.toNextMark(shiftKey);
  else if (key === 'b') session.toggleBreakpoint(session.state!.frames[0]!);
  else return false;
  return true;
}

export function renderControls(session: ReplaySession): TemplateResult {
  const { index } = session;
  const replay = session.replay!;
  const last = replay.total - 1;
  const button = (move: Move, label: string, key: string, isBackwards: boolean): TemplateResult =>
    html`<button
      class="icon ${isBackwards ? 'back' : ''}"
      aria-label=${label}
      aria-keyshortcuts=${key}
      title="${label} (${key.replace('Arrow', '')})"
      @click=${() => session.move(move, isBackwards)}
    >
      ${icon(move)}
    </button>`;
  const mark = (kind: MarkKind, step: number): TemplateResult =>
    html`<i
      class="mark ${kind}"
      title="Step ${step}: ${MARK_NAMES[kind]}"
      .style=${`left: ${(100 * step) / Math.max(1, last)}%`}
      @click=${() => session.scrub(step)}
    ></i>`;
  return html`<div class="controls">
    <div class="buttons" role="group" aria-label="Steps">
      ${MOVES.map(([move, label, , key]) => button(move, label, key, true))}
      ${MOVES.toReversed().map(([move, , label, , key]) => button(move, label, key, false))}
    </div>
    <div class="track">
      <input
        type="range"
        aria-label="Step"
        max=${last}
        .valueAsNumber=${index}
        @input=${({ target }: { target: HTMLInputElement }) => session.scrub(target.valueAsNumber)}
      />
      <div class="marks" aria-hidden="true">
        ${MARK_KINDS.map((kind) => replay.marks(kind).map((step) => mark(kind, step)))}
      </div>
    </div>
    <span class="position">${index.toLocaleString('en')} / ${last.toLocaleString('en')}</span>
  </div>`;
}

export function renderLegend({ replay }: ReplaySession): unknown {
  const kinds = MARK_KINDS.filter((kind) => replay!.marks(kind).length > 0);
  if (kinds.length === 0) return nothing;
  return html`<span class="legend">
    ${kinds.map((kind) => html`<span><i class="mark ${kind}"></i> ${MARK_NAMES[kind]}</span>`)}
  </span>`;
}
