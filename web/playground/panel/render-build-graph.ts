import { css, html, nothing, svg, type TemplateResult } from 'lit';
import { isProject } from '../../../common/schema/is-project.ts';
import type { StepOutcome } from '../../../common/schema/project.ts';
import { runBadge } from '../../results/run-view.ts';
import { listOf } from '../../amounts.ts';
import { letterOf } from '../../wording.ts';
import type { PenVariant } from '../pen.ts';
import type { Store } from '../state/store.ts';
import { layOut, type PlacedStep } from './step-layout.ts';

const [WIDTH, HEIGHT, GAP_X, GAP_Y] = [270, 28, 12, 20];
const SIGNS = { success: '✓', failure: '✕', skipped: '–' };

export const stepStyles = css`
  .graphs {
    display: flex;
    flex-wrap: wrap;
    gap: 12px 32px;
    padding: 12px 16px;
  }
  .graphs section {
    flex: 1 1 auto;
    min-width: 0;
    overflow-x: auto;
  }
  .graphs header {
    display: flex;
    align-items: center;
    gap: 8px;
    margin-bottom: 10px;
    font-size: 13px;
  }
  .graph {
    position: relative;
    margin: 0 auto;
  }
  .graph path {
    fill: none;
    stroke: var(--_muted);
  }
  .graph ol {
    margin: 0;
    list-style: none;
  }
  .graph li {
    position: absolute;
    width: ${WIDTH}px;
    height: ${HEIGHT}px;
    padding: 0 8px;
    overflow: hidden;
    border: 1px solid var(--tone);
    border-radius: var(--_radius);
    background: color-mix(in srgb, var(--tone) 8%, var(--_surface));
    font: 400 12px / ${HEIGHT - 2}px var(--_mono);
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .graph b {
    color: var(--tone);
  }
  .graph .success {
    --tone: var(--_ok);
  }
  .graph .failure {
    --tone: var(--_error);
  }
  .graph .skipped {
    --tone: var(--_muted);
    border-style: dashed;
    color: var(--_muted);
  }
`;

const leftOf = ({ column }: PlacedStep): number => column * (WIDTH + GAP_X);
const topOf = ({ row }: PlacedStep): number => row * (HEIGHT + GAP_Y);

function line(from: PlacedStep, to: PlacedStep): TemplateResult {
  const [x1, y1, x2, y2] = [
    leftOf(from) + WIDTH / 2,
    topOf(from) + HEIGHT,
    leftOf(to) + WIDTH / 2,
    topOf(to),
  ];
  const middle = (y1 + y2) / 2;
  return svg`<path d="M${x1} ${y1}C${x1} ${middle} ${x2} ${middle} ${x2} ${y2}"></path>`;
}

function renderGraph(outcomes: readonly StepOutcome[], label: string): TemplateResult {
  const steps = layOut(outcomes);
  const [width, height] = [Math.max(...steps.map(leftOf)) + WIDTH, Math.max(...steps.map(topOf)) + HEIGHT];
  function box(step: PlacedStep): TemplateResult {
    const { name, status, dependsOn } = step;
    const needs = dependsOn.length ? `, after ${listOf(dependsOn.map((need) => steps[need]!.name))}` : '';
    const place = `left: ${leftOf(step)}px; top: ${topOf(step)}px`;
    return html`<li class=${status} title="${name}: ${status}" .style=${place}>
      <b aria-hidden="true">${SIGNS[status]}</b> ${name}<span class="visually-hidden"
        >: ${status}${needs}</span
      >
    </li>`;
  }
  return html`<div class="graph" .style=${`width: ${width}px`}>
    <svg width=${width} height=${height} aria-hidden="true">
      ${steps.flatMap((step) => step.dependsOn.map((need) => line(steps[need]!, step)))}
    </svg>
    <ol aria-label=${label}>
      ${steps.map(box)}
    </ol>
  </div>`;
}

/** For each project, the chosen step and all that it needs, with their outcomes in the last run. */
export function renderBuildGraph(store: Store): TemplateResult {
  const { pen, runs, input } = store;
  if (!runs.started)
    return html`<p class="empty">Press Run to see each step of the build, and how it ends.</p>`;
  function section(variant: PenVariant, index: number): unknown {
    if (!isProject(variant.program)) return nothing;
    const column = store.column(variant, input);
    const steps = column.result?.steps ?? [];
    return html`<section>
      <header>
        ${pen.variants.length > 1 ? html`<span class="letter">${letterOf(index)}</span><b>${variant.name}</b>` : nothing}
        ${runBadge(column)}
        ${column.stale ? html`<span class="muted">Edited since this run.</span>` : nothing}
      </header>
      ${steps.length ? renderGraph(steps, `Build steps of ${letterOf(index)}`) : nothing}
      ${column.result && !steps.length ? html`<p class="muted">The build ended before its first step.</p>` : nothing}
    </section>`;
  }
  return html`<div class="graphs">${pen.variants.map(section)}</div>`;
}
