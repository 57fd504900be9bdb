import { html, LitElement, nothing, type TemplateResult } from 'lit';
import type { Frame } from '../../common/schema/result.ts';
import { isStartUp } from '../../common/schema/traces.ts';
import { defineElement, emit } from '../define-element.ts';
import { syntaxStyles } from '../syntax/highlight.ts';
import { controls } from '../theme/controls.ts';
import { icon } from '../theme/icons.ts';
import { tokens } from '../theme/tokens.ts';
import { plural } from '../amounts.ts';
import { leadingVariables, tellingVariable } from './frame-values.ts';
import { placeButton, placeStyles } from './place.ts';
import { stretchesOf, verbOf, type Step, type Stretch } from './trace-steps.ts';
import { traceStyles } from './trace-styles.ts';
import { renderVariable, valueStyles } from './zigpen-variables.ts';

const FIRST_FRAMES = 200;

/**
 * A trace, or the path of a handled error or null, drawn as stops on a rail. Library frames are folded.
 *
 * @fires zigpen-jump - A frame was chosen.
 * @csspart frame
 * @csspart source-line
 * @csspart variables
 */
export class ZigpenTrace extends LitElement {
  static override styles = [tokens, controls, syntaxStyles, placeStyles, valueStyles, traceStyles];
  static override properties = {
    kind: {},
    frames: { attribute: false },
    handledAt: { attribute: false },
    ownFiles: { attribute: false },
    whole: { state: true },
    unfolded: { state: true },
  };

  kind: 'error' | 'stack' | 'null' = 'error';
  frames: readonly Frame[] = [];
  handledAt?: Frame;
  /** The user's files. Without it, all that is not under std/ counts as theirs. */
  ownFiles?: readonly string[];
  private whole = false;
  private unfolded = false;

  override render(): TemplateResult {
    const frames = this.whole ? this.frames : this.frames.slice(0, FIRST_FRAMES);
    const hidden = this.frames.length - frames.length;
    const isNull = this.kind === 'null';
    const more = html`<button @click=${() => (this.whole = true)}>
      Show ${plural(hidden, 'more frame')}
    </button>`;
    const handled = this.handledAt && this.#frame(this.handledAt, isNull ? 'noticed' : 'caught');
    return html`<ol>
      ${isNull ? html`<li class="unknown">No origin and no reason: a null carries neither.</li>` : nothing}
      ${stretchesOf(frames, this.ownFiles, !this.unfolded).map((stretch) => this.#stretch(stretch))}
      ${hidden ? html`<li class="library">${more}</li>` : nothing}
      ${handled ? html`<li class="handled ${isNull ? 'noticed' : ''}">${handled}</li>` : nothing}
    </ol>`;
  }

  #stretch({ own, steps }: Stretch): unknown {
    if (own)
      return steps.map((step) => html`<li class=${step.index ? '' : 'origin'}>${this.#step(step)}</li>`);
    const count = steps.reduce((total, { times }) => total + times, 0);
    const inStd = steps.every(({ frame }) => frame.file.startsWith('std/'));
    const telling = tellingVariable(steps.map(({ frame }) => frame).filter(({ file }) => !isStartUp(file)));
    return html`<li class="library">
      <details>
        <summary>
          ${plural(count, 'frame')} in ${inStd ? 'std' : 'Zig’s libraries'}
          ${telling ? renderVariable(telling) : nothing}
        </summary>
        ${steps.map((step) => this.#step(step))}
      </details>
    </li>`;
  }

  #step({ frame, index, times }: Step): TemplateResult {
    const verb = this.kind === 'error' ? verbOf(frame, index) : index ? 'from' : 'at';
    if (times === 1) return this.#frame(frame, verb);
    const unfold = html`<button class="quiet muted" @click=${() => (this.unfolded = true)}>
      Show the values of each call
    </button>`;
    return html`${this.#frame(frame, `${verb} ×${times}`)}${frame.variables?.length ? unfold : nothing}`;
  }

  #frame(frame: Frame, verb: string): TemplateResult {
    const inside = frame.function ? html`<span class="muted">in</span> ${frame.function}` : nothing;
    const variables = frame.variables?.length
      ? html`<zigpen-variables
          exportparts="variables"
          .variables=${frame.variables}
          .leading=${leadingVariables(frame)}
        ></zigpen-variables>`
      : nothing;
    return html`${placeButton(frame, html`<span class="verb">${verb}</span>`, inside)}${this.#moment(frame)}${variables}`;
  }

  #moment(frame: Frame): unknown {
    if (!this.ownFiles?.includes(frame.file)) return nothing;
    const trace = [...this.frames, ...(this.handledAt ? [this.handledAt] : [])];
    const label = 'Replay this moment';
    return html`<button
      class="icon moment"
      aria-label=${label}
      title=${label}
      @click=${() => emit(this, 'zigpen-moment', { trace, frame })}
    >
      ${icon('reset')}
    </button>`;
  }
}

defineElement('zigpen-trace', ZigpenTrace);
