import { FIELD_ATTRIBUTES } from '../../common/markup/read-widget.ts';
import type { Result } from '../../common/schema/result.ts';
import { emit } from '../define-element.ts';
import { adoptStyles, LightElement } from './light-element.ts';
import { pageStyles } from './page-styles.ts';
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

/**
 * Outside the shadow root a field does not look like one, so a site's shortcuts would take its keys. The
 * events of the inner elements are no part of the widget's interface.
 */
const KEPT_INSIDE = [
  'keydown',
  'keypress',
  'keyup',
  ...['edit', 'rerun', 'jump'].map((name) => `zigpen-${name}`),
];

/**
 * What `<zig-snippet>` and `<zig-compare>` have in common. The package's manifest is made from these comments.
 *
 * @attr {string} expect - The outcome that `zigpen build` must see.
 * @attr {string} expect-stdout - The standard output that `zigpen build` must see.
 * @attr {string} expect-stderr - What `zigpen build` must see the program itself write to standard error.
 * @attr {string} expect-message - A part of the panic's or the compile error's message that `zigpen build` must see.
 * @attr {boolean} no-run - There is no Run button, and `zigpen build` does not run the code.
 * @fires {CustomEvent<ResultDetail>} zigpen-result - A variant has a result.
 * @slot - The code, in `<pre>` elements.
 * @csspart widget - The whole widget.
 * @csspart panes - The grid of variants.
 * @csspart header - A variant's name and files.
 * @csspart code - A variant's code, before and after the editor loads.
 * @csspart input - The stdin and args fields.
 * @csspart toolbar - The row of buttons.
 * @csspart run - The Run button.
 * @csspart message - Why something could not be done.
 * @csspart results - All that a run shows.
 * @csspart summary - The sentence on how the variants differ.
 * @csspart output - The text of stdout or stderr.
 * @cssprop --zigpen-surface - The background of code and results.
 * @cssprop --zigpen-canvas - The background of headers and the toolbar.
 * @cssprop --zigpen-border - Lines.
 * @cssprop --zigpen-text - Text.
 * @cssprop --zigpen-muted - Secondary text.
 * @cssprop --zigpen-accent - The Run button and selections.
 * @cssprop --zigpen-on-accent - Text on the accent colour.
 * @cssprop --zigpen-accent-text - Warnings and focus rings.
 * @cssprop --zigpen-error - Failures.
 * @cssprop --zigpen-ok - Successes.
 * @cssprop --zigpen-null - Nulls.
 * @cssprop --zigpen-font - The font of the controls.
 * @cssprop --zigpen-mono-font - The font of code and output.
 * @cssprop --zigpen-code-size - The size of code.
 * @cssprop --zigpen-radius - The rounding of corners.
 * @cssprop --zigpen-max-height - The height at which code scrolls.
 * @cssprop --zigpen-keyword - The colour of a keyword in code.
 * @cssprop --zigpen-builtin - The colour of a builtin in code.
 * @cssprop --zigpen-type - The colour of a type in code.
 * @cssprop --zigpen-function - The colour of a function in code.
 * @cssprop --zigpen-string - The colour of a string in code.
 * @cssprop --zigpen-literal - The colour of a literal in code.
 * @cssprop --zigpen-comment - The colour of a comment in code.
 */
export abstract class WidgetElement extends LightElement {
  static {
    this.reflect('snippet', ...FIELD_ATTRIBUTES, 'readonly', 'replay', 'theme', 'server');
  }

  /** The id of a shared snippet to show. @attr */
  declare snippet?: string;
  /** The Zig release, such as "0.17", or "latest" or "auto". Default: the script's `data-zig`, or else 0.16. @attr */
  declare zig?: string;
  /** The bits of a `usize`. Default: 64 where a release is named and libc is not linked, else 32. @attr */
  declare usize?: '32' | '64';
  /** Default: run, or test if there are tests and no main. @attr */
  declare mode?: 'run' | 'test';
  /** Default: Debug. @attr */
  declare optimize?: 'Debug' | 'ReleaseSafe' | 'ReleaseFast' | 'ReleaseSmall';
  /** Whether to show the errors and nulls that the program handled. @attr */
  declare flow?: 'on' | 'off';
  /** Whether the frames of a trace show their variables. Default: on. @attr */
  declare values?: 'on' | 'off';
  /** Marks the lines and the error paths that did not run. @attr */
  declare coverage?: 'on' | 'off';
  /** One thing to make fail: `call:main.zig:12:15,error=Overflow`, or the API's `Failure` as JSON. @attr */
  declare fail?: string;
  /** The step of a project's build.zig. Default: run, or test in test mode. @attr */
  declare step?: string;
  /** The options of a project's build.zig, as on a command line: `-Dname=Zig -Dverbose`. @attr */
  declare options?: string;
  /** Standard input. @attr */
  declare stdin?: string;
  /** Arguments, split at spaces, with quotes as in a shell. @attr */
  declare args?: string;
  /** The id of an earlier block, whose code this one gets, hidden. @attr */
  declare extends?: string;
  /** Whether to put the code in a `main`. Default: if it has bare statements. @attr */
  declare wrap?: 'on' | 'off';
  /** The code cannot be edited. @attr */
  declare readonly?: boolean;
  /** After a run, offer to step through it. @attr */
  declare replay?: boolean;
  /** Default: the page's `color-scheme`. `auto` follows the reader's system. @attr */
  declare theme?: 'light' | 'dark' | 'auto';
  /** The address of the zigpen server that compiles. @attr */
  declare server?: string;

  readonly #controller = new Controller(this, (result, variant) =>
    emit(this, 'zigpen-result', { result, variant }),
  );

  constructor() {
    super(widgetStyles);
    for (const type of KEPT_INSIDE)
      this.shadowRoot!.addEventListener(type, (event) => event.stopPropagation());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    adoptStyles(document, pageStyles);
    this.#controller.hostConnected();
  }

  disconnectedCallback(): void {
    this.#controller.hostDisconnected();
  }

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
