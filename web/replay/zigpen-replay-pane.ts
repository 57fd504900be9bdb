import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { utf8Decode } from '../../common/text/bytes.ts';
import type { ReplayFrame, StepState } from '../../zig-runtime/host/replay/protocol.ts';
import { defineElement } from '../define-element.ts';
import { valueStyles } from '../results/zigpen-variables.ts';
import { syntaxStyles } from '../syntax/highlight.ts';
import { controls } from '../theme/controls.ts';
import { tokens } from '../theme/tokens.ts';
import { messageOf } from '../wording.ts';
import { plural } from '../amounts.ts';
import { memoryStyles, paneStyles } from './pane-styles.ts';
import { pressKey, renderControls, renderLegend } from './render-controls.ts';
import { renderFrames } from './render-frames.ts';
import { renderListing } from './render-listing.ts';
import type { ReplaySession } from './session.ts';
import { ESCAPE_SEQUENCE } from '../results/ansi.ts';

const SHOWN_OUTPUT_BYTES = 8192;

/** One run's replay. */
export class ZigpenReplayPane extends LitElement {
  static override styles = [tokens, controls, syntaxStyles, valueStyles, paneStyles, memoryStyles];
  static override properties = { session: { attribute: false }, picture: { state: true } };

  session!: ReplaySession;
  /** Set while the memory picture is unfolded: to its module, or to what to say in its place. */
  private picture?: typeof import('./render-memory.ts') | string;
  /** What the reader chose to look at. It holds only for that step. */
  #choice?: { state: StepState; frame: ReplayFrame; file: string };
  #scrolledTo: unknown;
  readonly #lines = new Map<string, string[]>();
  readonly #unfolded = new Set<string>();
  readonly #redraw = (): void => this.requestUpdate();

  override connectedCallback(): void {
    super.connectedCallback();
    this.session.addEventListener('change', this.#redraw);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.session.removeEventListener('change', this.#redraw);
  }

  override focus(): void {
    this.renderRoot.querySelector('input')?.focus({ preventScroll: true });
  }

  override render(): TemplateResult {
    const { session } = this;
    const { replay, state, remark } = session;
    this.ariaBusy = String(session.isBusy);
    const notices = replay?.notices.map((text) => html`<p class="warn">${text}</p>`);
    if (!state) {
      const idle = notices?.length
        ? notices
        : html`<p class="muted">${remark || 'None of your own statements ran.'}</p>`;
      return html`${session.isBusy ? html`<p class="muted"><span class="spinner"></span> Counting the steps…</p>` : idle}`;
    }
    const [top] = state.frames as [ReplayFrame];
    const { frame, file } = this.#choice?.state === state ? this.#choice : { frame: top, file: top.file };
    const choose = (frame: ReplayFrame, file = frame.file): void => {
      this.#choice = { state, frame, file };
      this.requestUpdate();
    };
    const { error } = state;
    const rising = error
      ? html`<span class="badge bad"
          >${error.name ? `error.${error.name}` : 'An error'} is on its way up from
          ${error.file}:${error.line}</span
        >`
      : nothing;
    return html`<div @keydown=${this.#onKey}>
      ${renderControls(session)}
      <div class="status">
        <span role="status"
          ><span class="visually-hidden">Line ${top.line} in ${top.function}.</span> ${rising} ${remark}</span
        >
        ${this.#fileChooser(file, (chosen) => choose(frame, chosen))} ${renderLegend(session)}
      </div>
      ${notices}
      <div class="body">
        ${renderListing(session, file, this.#linesOf(file), frame.file === file ? frame : undefined)}
        ${renderFrames({ session, chosen: frame, choose, linesOf: this.#linesOf, unfolded: this.#unfolded, redraw: this.#redraw })}
      </div>
      ${this.#output(state)} ${this.#memory(state)}
    </div>`;
  }

  override updated(): void {
    const { state } = this.session;
    const shown = this.#choice?.state === state ? this.#choice : state;
    if (shown === this.#scrolledTo) return;
    this.#scrolledTo = shown;
    this.renderRoot.querySelector('.printed')?.scrollTo({ top: 1e9 });
    const listing = this.renderRoot.querySelector('.listing');
    const line = listing?.querySelector<HTMLElement>('.current');
    if (!listing || !line) return;
    // Only the listing scrolls, and only when it must, so that the code stays still from step to step.
    const offset = line.offsetTop - listing.scrollTop;
    if (offset < line.offsetHeight || offset > listing.clientHeight - 2 * line.offsetHeight)
      listing.scrollTop = line.offsetTop - listing.clientHeight / 2;
  }

  readonly #linesOf = (file: string): string[] => {
    if (!this.#lines.has(file))
      this.#lines.set(file, utf8Decode(this.session.replay!.files.get(file)!).trimEnd().split(/\r?\n/));
    return this.#lines.get(file)!;
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    const hasOwnKeys = (event.target as Element).matches('select, .picture, .printed');
    if (hasOwnKeys || event.ctrlKey || event.metaKey || event.altKey) return;
    if (pressKey(this.session, event)) event.preventDefault();
  };

  #fileChooser(file: string, choose: (file: string) => void): unknown {
    const names = [...this.session.replay!.files.keys()].filter((name) => name.endsWith('.zig'));
    if (names.length < 2) return nothing;
    return html`<select
      aria-label="File"
      @change=${({ target }: { target: HTMLSelectElement }) => choose(target.value)}
    >
      ${names.map((name) => html`<option .selected=${name === file}>${name}</option>`)}
    </select>`;
  }

  #output({ outputBytes }: StepState): unknown {
    const { output } = this.session.replay!;
    if (output.length === 0) return nothing;
    const from = Math.max(0, outputBytes - SHOWN_OUTPUT_BYTES);
    const text = utf8Decode(output.subarray(from, outputBytes)).replace(ESCAPE_SEQUENCE, '');
    return html`<div class="title">
        Output so far ${text ? nothing : html`<span class="muted">none</span>`}
      </div>
      <pre class="printed" tabindex="0" ?hidden=${!text}>${from > 0 ? '…' : ''}${text}</pre>`;
  }

  #memory({ memory }: StepState): TemplateResult {
    const toggle = async ({ target }: { target: HTMLDetailsElement }): Promise<void> => {
      this.picture = target.open ? 'Loading…' : undefined;
      const loaded = target.open && (await import('./render-memory.ts').catch(messageOf));
      if (loaded && target.open) this.picture = loaded;
    };
    const count = (state: string): number => memory.blocks.filter((block) => block.state === state).length;
    const [freed, leaked] = [count('freed'), count('leaked')];
    const { picture } = this;
    const view = { linesOf: this.#linesOf, goTo: (step: number) => void this.session.go(() => step) };
    const draw = (): unknown =>
      typeof picture === 'object' ? picture.renderMemory(memory, view) : (picture ?? nothing);
    return html`<details class="memory" @toggle=${toggle}>
      <summary class="title">
        Memory <span class="muted">${plural(memory.blocks.length - freed + memory.omitted, 'block')}</span>
        ${freed ? html`<span class="badge bad">${freed} freed but pointed at</span>` : nothing}
        ${leaked ? html`<span class="badge warn">${leaked.toLocaleString('en')} never freed</span>` : nothing}
      </summary>
      ${guard([memory, picture], draw)}
    </details>`;
  }
}

defineElement('zigpen-replay-pane', ZigpenReplayPane);
