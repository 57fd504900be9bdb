import type { WidgetContent, WidgetProgram } from '../../../common/markup/resolve-widget.ts';
import type { Result } from '../../../common/schema/result.ts';
import { RunController, type Run } from '../../execution/run-controller.ts';
import { waitingFor, type RunOptions } from '../../execution/run-state.ts';
import type { TypedInput } from '../../execution/typed-input.ts';
import type { ResultColumn } from '../../results/run-view.ts';
import { running } from '../on-demand.ts';
import { InputDraft } from '../input-draft.ts';
import { Pane } from './pane.ts';

export interface SessionHost {
  server(): string | undefined;
  onChange(): void;
  onResult(result: Result, variant: number): void;
}

/** `id` is the pane's index. */
type RunRequest = {
  id: string;
  program: WidgetProgram;
  edited: boolean;
  onServer: boolean;
  /** Set if the program may wait for the reader. The variants of one run share it, and so what is typed. */
  terminal?: { typed?: TypedInput };
};

const STDIN_ADVICE = 'Fill in stdin above, and run again.';

/** What a reader has made of one widget: its code, its input and its runs. */
export class Session {
  panes: Pane[] = [];
  input = new InputDraft([]);
  readonly runs = new RunController<RunRequest>(this.#execute.bind(this), this.#onRunChange.bind(this));
  readonly #host: SessionHost;

  constructor(host: SessionHost) {
    this.#host = host;
  }

  get edited(): boolean {
    return this.input.edited || this.panes.some(({ edited }) => edited);
  }

  get columns(): ResultColumn[] {
    return this.panes.map(({ name, files, stale }, index) => {
      const run = this.runs.get(String(index));
      return {
        ...(run?.state ?? { phase: 'idle' }),
        name,
        ownFiles: files,
        stale,
        onServer: run?.request.onServer,
      };
    });
  }

  open({ variants, inputs }: WidgetContent): void {
    this.runs.clear();
    this.panes = variants.map((variant, index) => new Pane(variant, this.panes[index]));
    if (JSON.stringify(inputs) !== JSON.stringify(this.input.inputs)) this.input = new InputDraft(inputs);
  }

  /** After an edit, which the results of these panes no longer describe. */
  outdate(panes = this.panes): void {
    for (const pane of panes) pane.stale = true;
    this.#host.onChange();
  }

  reset(): void {
    this.runs.clear();
    for (const pane of this.panes) pane.reset();
    this.input.choose(0);
    this.#host.onChange();
  }

  /**
   * Runs every variant here, or one on the server. Rejects if one could not be run, or was stopped.
   * With `mayAsk`, a program with no stdin waits for the reader to type it, if the page allows that.
   */
  async run(onServer?: Pane, mayAsk = false): Promise<Result[]> {
    const terminal = mayAsk ? {} : undefined;
    const requests = (onServer ? [onServer] : this.panes).map((pane) => {
      Object.assign(pane, { stale: false, marks: [] });
      const { program, edited } = pane;
      return [
        { id: String(this.panes.indexOf(pane)), program, edited, onServer: Boolean(onServer), terminal },
      ];
    });
    const runs = await (onServer ? this.runs.add(requests[0]!) : this.runs.start(requests));
    return runs.map(({ state }) => {
      if (state.result) return state.result;
      throw state.phase === 'failed' ? state.error : AbortSignal.abort().reason;
    });
  }

  async #execute(request: RunRequest, options: RunOptions): Promise<Result> {
    options.onProgress?.(waitingFor('Loading…'));
    const input = this.input.read();
    return (await running.load()).runProgram(
      { ...request, input, server: this.#host.server() },
      { ...options, stdinAdvice: STDIN_ADVICE },
    );
  }

  #onRunChange({ request: { id, program }, state: { result } }: Run<RunRequest>): void {
    const pane = this.panes[+id]!;
    if (result && pane.program === program) pane.marks = running.module!.marksFor(result, program);
    // The field is shown only if it has a value.
    if (result?.notices.some((notice) => notice.endsWith(STDIN_ADVICE))) this.input.stdin ??= '';
    this.#host.onChange();
    if (result) this.#host.onResult(result, +id);
  }
}
