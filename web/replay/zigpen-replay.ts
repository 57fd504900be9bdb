import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { defineElement } from '../define-element.ts';
import type { ReplayRequest } from '../results/moment.ts';
import type { ResultColumn } from '../results/run-view.ts';
import { controls } from '../theme/controls.ts';
import { tokens } from '../theme/tokens.ts';
import { letterOf } from '../wording.ts';
import { ReplaySession } from './session.ts';
import type { ZigpenReplayPane } from './zigpen-replay-pane.ts';
import './zigpen-replay-pane.ts';

const sessionOf = ({ phase, progress }: ResultColumn): ReplaySession | undefined =>
  phase === 'done' && progress.takes?.length ? ReplaySession.of(progress.takes) : undefined;

/** The step that each column's replay is at. */
export const stepsOf = (columns: readonly ResultColumn[]): number[] =>
  columns.map((column) => sessionOf(column)?.index ?? 0);

function whyNoReplay({ phase, progress, result }: ResultColumn): unknown {
  if (phase === 'running') return html`<span class="spinner"></span> ${progress.status}`;
  if (!result) return 'Run the program to its end, or to its time limit, to replay it.';
  if (result.status === 'compile_error') return 'It does not compile, so there is nothing to replay.';
  if (progress?.takes || result.artifactBytes === null)
    return 'No program was run here, so there is nothing to replay.';
  return 'This ran on the server, and only a run in the browser can be replayed. A program with threads never can, because they would not take the same turns again.';
}

/** A view that is opened again must not go back to where it was once sent. */
const fulfilled = new WeakSet<ReplayRequest>();

/** The replays of one run or several, side by side. */
export class ZigpenReplay extends LitElement {
  static override styles = [
    tokens,
    controls,
    css`
      :host {
        display: block;
        font-size: 13px;
      }
      .columns {
        display: grid;
        grid-template-columns: repeat(auto-fit, minmax(min(100%, 420px), 1fr));
      }
      section {
        min-width: 0;
        box-shadow: -1px 0 var(--_border);
      }
      p {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 4px 6px;
        margin: 0;
        min-height: 28px;
        padding: 4px 12px 0;
      }
      p.muted {
        padding-block: 12px;
      }
      p button {
        min-height: 24px;
        font-size: 12px;
      }
      .gap {
        flex: 1;
      }
    `,
  ];
  static override properties = { columns: { attribute: false }, request: { attribute: false } };

  columns: readonly ResultColumn[] = [];
  request: ReplayRequest | undefined;

  override render(): TemplateResult {
    const { columns } = this;
    const sessions = columns.flatMap((column) => sessionOf(column) ?? []);
    const jumps = html`<span class="gap"></span>
      <button @click=${() => toFailures(sessions)}>
        Go to the ${columns.length > 1 ? 'failures' : 'failure'}
      </button>
      ${sessions.length > 1 ? html`<button @click=${() => toDifference(sessions)}>Go to where the output differs</button>` : nothing}`;
    const section = (column: ResultColumn, variant: number): TemplateResult => {
      const session = sessionOf(column);
      const name = html`<span class="letter">${letterOf(variant)}</span> <b>${column.name}</b>`;
      return html`<section aria-label=${columns.length > 1 ? `Replay of ${letterOf(variant)}` : 'Replay'}>
        <p>
          ${columns.length > 1 ? name : nothing}
          ${column.stale ? html`<span class="warn">This is the run from before your edit.</span>` : nothing}
          ${session && session === sessions[0] ? jumps : nothing}
        </p>
        ${session ? keyed(session, html`<zigpen-replay-pane .session=${session}></zigpen-replay-pane>`) : html`<p class="muted">${whyNoReplay(column)}</p>`}
      </section>`;
    };
    return html`<div class="columns">${columns.map(section)}</div>`;
  }

  override updated(): void {
    const { request, columns } = this;
    if (
      !request ||
      fulfilled.has(request) ||
      columns.some(({ phase }) => phase === 'running' || phase === 'idle')
    )
      return;
    fulfilled.add(request);
    if ('frame' in request) void this.#showMoment(request);
    else columns.forEach((column, variant) => void sessionOf(column)?.go(() => request.steps[variant] ?? 0));
  }

  async #showMoment({
    trace,
    frame,
    variant = 0,
  }: Extract<ReplayRequest, { frame: unknown }>): Promise<void> {
    await sessionOf(this.columns[variant]!)?.go(
      async (replay) => (await replay.momentOf(trace, frame)) ?? 'That frame has no step of its own.',
    );
    const section = this.renderRoot.querySelectorAll('section')[variant];
    const pane = section?.querySelector<ZigpenReplayPane>('zigpen-replay-pane');
    await pane?.updateComplete;
    section?.scrollIntoView({ block: 'nearest' });
    pane?.focus();
  }
}

function toFailures(sessions: ReplaySession[]): void {
  for (const session of sessions) void session.go(({ failure }) => failure ?? 'This run meets no failure.');
}

async function toDifference(sessions: ReplaySession[]): Promise<void> {
  await Promise.all(sessions.map(({ settled }) => settled));
  const outputs = sessions.flatMap(({ replay }) => (replay?.total ? [replay.output] : []));
  const longest = outputs.reduce((a, b) => (b.length > a.length ? b : a), new Uint8Array());
  const byte = longest.findIndex((value, at) => outputs.some((output) => output[at] !== value));
  const whyNot = outputs.length < 2 ? 'Only one variant can be replayed.' : 'The output is the same.';
  for (const session of sessions) void session.go((replay) => (byte < 0 ? whyNot : replay.writerOf(byte)));
}

defineElement('zigpen-replay', ZigpenReplay);
