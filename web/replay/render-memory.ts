// Loaded, with its layout library, when the picture is first unfolded.
import { graphlib, layout } from '@dagrejs/dagre';
import { html, nothing, svg, type TemplateResult } from 'lit';
import { formatBytes } from '../../common/schema/limits.ts';
import type { Block, MemoryGraph } from '../../zig-runtime/host/replay/protocol.ts';
import { plural } from '../amounts.ts';
import { condense, type Arrow, type Box } from './condense.ts';

const CHARACTER_WIDTH = 6.7;
const BLOCK = { width: 190, height: 58 };
const STATES: Record<Block['state'], string> = { live: '', freed: 'freed', leaked: 'never freed' };

export interface MemoryView {
  linesOf(file: string): string[];
  goTo(step: number): void;
}

/** Memory has no types. A block that nothing points to gets the one that its statement asks for. */
function typeOf({ type, file, line }: Block, { linesOf }: MemoryView): string {
  const [, method, asked] =
    /\.(create|alloc|dupe)\(\s*([^,()]+(?:\([^()]*\))?)/.exec(linesOf(file)[line - 1] ?? '') ?? [];
  return type ?? (asked ? `${method === 'create' ? '' : '[]'}${asked}` : 'memory');
}

function renderBox({ id, blocks }: Box, style: string, view: MemoryView): TemplateResult {
  const [first] = blocks;
  if (!first) return html`<span class="box root" .style=${style}>${id}</span>`;
  const { state, file, line, step, value } = first;
  const size = formatBytes(blocks.reduce((total, block) => total + block.size, 0));
  const many = blocks.length > 1 ? `${blocks.length.toLocaleString('en')} × ` : '';
  return html`<button
    class="box ${state} ${many ? 'many' : ''}"
    title="Go to the step that allocated it"
    .style=${style}
    @click=${() => view.goTo(step)}
  >
    <span><b>${many}${typeOf(first, view)}</b> <span class="state">${STATES[state]}</span></span>
    <span class="muted">${size} · ${file}:${line}</span> <span>${many ? '' : value}</span>
  </button>`;
}

export function renderMemory(memory: MemoryGraph, view: MemoryView): TemplateResult {
  const { boxes, arrows } = condense(memory);
  if (boxes.length === 0) return html`<p class="muted">Nothing is allocated at this step.</p>`;
  const graph = new graphlib.Graph();
  graph.setGraph({ rankdir: 'LR', nodesep: 12, ranksep: 28, marginx: 6, marginy: 6 });
  for (const { id, blocks } of boxes)
    graph.setNode(
      id,
      blocks.length > 0 ? { ...BLOCK } : { width: CHARACTER_WIDTH * id.length + 18, height: 24 },
    );
  for (const { from, to, label } of arrows)
    graph.setEdge(from, to, { width: CHARACTER_WIDTH * label.length, height: 14, labelpos: 'c' });
  layout(graph);

  function renderArrow({ from, to, label, isDangling }: Arrow): TemplateResult {
    const { points, x, y } = graph.edge(from, to) as {
      points: { x: number; y: number }[];
      x?: number;
      y?: number;
    };
    const path = points.map((point) => `${point.x},${point.y}`).join(' ');
    return svg`<g class="arrow ${isDangling ? 'dangling' : ''}"><polyline points=${path} marker-end="url(#tip)" />
      ${label ? svg`<text x=${x ?? 0} y=${(y ?? 0) - 4}>${label}</text>` : nothing}</g>`;
  }
  function placed(box: Box): TemplateResult {
    const { x, y, width, height } = graph.node(box.id);
    return renderBox(
      box,
      `left: ${x - width / 2}px; top: ${y - height / 2}px; width: ${width}px; height: ${height}px`,
      view,
    );
  }
  const { width, height } = graph.graph();
  return html`<div class="picture" tabindex="0" role="group" aria-label="Allocations and pointers">
      <svg width=${width} height=${height} aria-hidden="true">
        <marker id="tip" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto">
          <path d="M0 0l8 4-8 4z" />
        </marker>
        ${arrows.map(renderArrow)}
      </svg>
      ${boxes.map(placed)}
    </div>
    ${memory.omitted > 0 ? html`<p class="muted">And ${plural(memory.omitted, 'more block')}.</p>` : nothing}`;
}
