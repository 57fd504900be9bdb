import { LitElement, type CSSResultGroup, type PropertyDeclarations } from 'lit';
import type { Mode, Optimize } from '../../common/schema/program.ts';
import type { Result } from '../../common/schema/result.ts';
import { emit } from '../define-element.ts';
import { Controller } from './state/controller.ts';
import { renderWidget } from './view/render-widget.ts';
import { widgetStyles } from './view/widget-styles.ts';

export interface ResultDetail {
  result: Result;
  /** Which of a comparison's variants ran, from 0. */
  variant: number;
}

declare global {
  interface HTMLElementEventMap {
    'zigpen-result': CustomEvent<ResultDetail>;
  }
}

/** Properties are reflected because the attributes are what is read, here as in `zigpen build`. */
export const reflected = { reflect: true };

/** What `<zig-snippet>` and `<zig-compare>` have in common. */
export abstract class WidgetElement extends LitElement {
  static override styles: CSSResultGroup = widgetStyles;
  static override properties: PropertyDeclarations = {
    snippet: reflected,
    mode: reflected,
    optimize: reflected,
    flow: reflected,
    stdin: reflected,
    args: reflected,
    readonly: { ...reflected, type: Boolean },
    theme: reflected,
    server: reflected,
  };

  /** The id of a shared snippet to show. */
  declare snippet?: string;
  declare mode?: Mode;
  declare optimize?: Optimize;
  /** Whether to show the errors and nulls that the program handled. */
  declare flow?: 'on' | 'off';
  declare stdin?: string;
  /** Words split at spaces, with quotes as in a shell. */
  declare args?: string;
  declare readonly?: boolean;
  /** Default: the page's `color-scheme`. `auto` follows the reader's system. */
  declare theme?: 'light' | 'dark' | 'auto';
  /** The address of the zigpen server that compiles. */
  declare server?: string;

  readonly #controller = new Controller(this, (result, variant) =>
    emit(this, 'zigpen-result', { result, variant }),
  );

  /** Puts back the page's own code and input, and clears the results. */
  reset(): void {
    this.#controller.session.reset();
  }

  protected async runVariants(): Promise<Result[]> {
    const controller = this.#controller;
    if (controller.nested) throw new Error('This snippet is part of a <zig-compare>. Run that.');
    if (!this.isConnected) throw new Error('Add the element to the page before you run it.');
    if (document.readyState === 'loading') {
      await new Promise((parsed) => document.addEventListener('readystatechange', parsed, { once: true }));
    }
    await this.updateComplete;
    await controller.refresh();
    if (!controller.loaded.content) throw new Error(controller.loaded.fault);
    return controller.session.run();
  }

  protected override render(): unknown {
    return renderWidget(this.#controller);
  }
}
