import { css, html, nothing, svg, type TemplateResult } from 'lit';
import { spreadOf } from '../../../common/measure/statistics.ts';
import { verdictOf } from '../../../common/measure/verdict.ts';
import { formatMs, plural } from '../../amounts.ts';
import { letterOf } from '../../wording.ts';
import type { Measurement } from '../state/measuring.ts';
import type { Store } from '../state/store.ts';

export const measureStyles = css`
  .timings {
    display: grid;
    grid-template-columns: fit-content(32%) minmax(80px, 1fr) max-content;
    align-items: center;
    gap: 2px 14px;
    padding: 2px 16px 8px;
  }
  .timings > div {
    display: contents;
  }
  .timings svg {
    width: 100%;
    height: 24px;
    overflow: visible;
    border-left: 1px solid var(--_muted);
  }
  .timings rect {
    fill: color-mix(in srgb, var(--_accent) 45%, transparent);
  }
  .timings circle {
    fill: var(--_muted);
    opacity: 0.6;
  }
  .timings line {
    stroke: var(--_text);
    stroke-width: 2;
  }
  .timings .scale {
    display: flex;
    grid-column: 2;
    justify-content: space-between;
    font-size: 11px;
  }
  .verdict {
    margin: 0;
    padding: 2px 16px 6px;
    font-weight: 550;
  }
  @container (width < 560px) {
    .timings .quartiles {
      display: none;
    }
  }
`;

/** Each run is a dot, the middle half a box, and the median a line, on a scale from 0 to `longest`. */
function plot(times: number[], longest: number): TemplateResult {
  const { low, median, high } = spreadOf(times);
  const x = (ms: number): string => `${(100 * Math.min(ms, longest)) / longest}%`;
  const dots = times.map(
    (ms, round) => svg`<circle cx=${x(ms)} cy=${7 + ((round * 4) % 11)} r="1.8"></circle>`,
  );
  return html`<svg aria-hidden="true">
    <rect x=${x(low)} width=${x(high - low)} y="3" height="18" rx="2"></rect>
    ${dots}
    <line x1=${x(median)} x2=${x(median)} y1="1" y2="23"></line>
  </svg>`;
}

function renderTimings({ variants, phase }: Measurement, times: number[][]): TemplateResult {
  const spreads = times.map(spreadOf);
  // One stalled run would squeeze all the rest into a corner, so it is drawn at the edge.
  const longest = Math.max(...spreads.map(({ high, max }) => Math.min(max, 2 * high))) || 1;
  const letters = variants.map((_, index) => letterOf(index));
  const rows = spreads.map(
    ({ low, median, high }, index) =>
      html`<div role="listitem">
        <span><span class="letter">${letters[index]}</span> ${variants[index]!.name}</span>
        ${plot(times[index]!, longest)}
        <span
          ><b>${formatMs(median)}</b>
          <span class="quartiles muted">${formatMs(low)} to ${formatMs(high)}</span></span
        >
      </div>`,
  );
  return html`<p class="verdict" role="status">
      ${phase === 'done' ? verdictOf(letters, times).join(' ') : nothing}
    </p>
    <div class="timings" role="list" aria-label="Median times">
      ${rows}
      <span class="scale muted" aria-hidden="true"><span>0</span><span>${formatMs(longest)}</span></span>
    </div>`;
}

function statusOf({ variants, input, phase, times }: Measurement, store: Store): string {
  const rounds = plural(times?.[0]!.length ?? 0, 'round');
  if (phase === 'running') return times ? `${rounds} so far…` : 'Compiling and warming up…';
  const now = store.pen.variants;
  const isStale =
    input.input !== store.input.input ||
    now.length !== variants.length ||
    now.some(({ program }, at) => program !== variants[at]!.program);
  if (isStale) return 'The code or the input has changed since this was measured.';
  return phase === 'stopped'
    ? `Stopped after ${rounds}.`
    : `${rounds}. The line is the median, and the box holds the middle half.`;
}

export function renderMeasure(store: Store): TemplateResult {
  const { latest, busy } = store.measuring;
  const about =
    'Runs the variants in turn, many times, with the failure flow and values off. They are timed as wasm, in this browser.';
  return html`<div class="tools">
      <button ?disabled=${busy} @click=${() => store.measure()}>
        ${latest ? 'Measure again' : 'Measure run times'}
      </button>
      ${busy ? html`<span class="spinner"></span>` : nothing}
      ${latest?.failure ? html`<span class="warn" role="alert">${latest.failure}</span>` : html`<span class="muted">${latest ? statusOf(latest, store) : about}</span>`}
    </div>
    ${latest?.times ? renderTimings(latest, latest.times) : nothing}`;
}
