import type { WidgetContent } from '../../../common/markup/resolve-widget.ts';
import type { Result } from '../../../common/schema/result.ts';
import type { RunView } from '../../results/run-view.ts';
import { messageOf } from '../../wording.ts';
import { running } from '../on-demand.ts';
import { InputDraft } from './input-draft.ts';
import { Pane } from './pane.ts';

export interface SessionHost {
  server(): string | undefined;
  onChange(): void;
  onResult(result: Result, variant: number): void;
}

/** What a reader does with one widget: edits and runs. A run that was stopped or replaced changes nothing. */
export class Session {
  panes: Pane[] = [];
  input = new InputDraft([]);
  readonly #host: SessionHost;
  #underWay?: AbortController;

  constructor(host: SessionHost) {
    this.#host = host;
  }

  get busy(): boolean {
    return Boolean(this.#underWay);
  }

  get started(): boolean {
    return this.panes.some(({ run }) => run.progress);
  }

  get edited(): boolean {
    return this.input.edited || this.panes.some(({ edited }) => edited);
  }

  open({ variants, inputs }: WidgetContent): void {
    this.stop();
    this.panes = variants.map(({ name, program }, index) => new Pane(name, program, this.panes[index]));
    if (JSON.stringify(inputs) !== JSON.stringify(this.input.inputs)) this.input = new InputDraft(inputs);
  }

  /** After an edit, which the results of these panes no longer describe. */
  outdate(panes = this.panes): void {
    for (const pane of panes) if (pane.run.progress) pane.run = { ...pane.run, stale: true };
    this.#host.onChange();
  }

  reset(): void {
    this.stop();
    for (const pane of this.panes) pane.reset();
    this.input.choose(0);
    this.#host.onChange();
  }

  stop(): void {
    if (!this.#underWay) return;
    this.#underWay.abort();
    this.#underWay = undefined;
    for (const pane of this.panes) {
      if (pane.run.progress && !pane.run.result && !pane.run.failure)
        pane.run = { ...pane.run, stopped: true };
    }
    this.#host.onChange();
  }

  /** Runs every variant here, or one on the server. */
  async run(onServer?: Pane): Promise<Result[]> {
    this.stop();
    const controller = (this.#underWay = new AbortController());
    const panes = onServer ? [onServer] : this.panes;
    const runs = panes.map((pane) => this.#runPane(pane, controller.signal, Boolean(onServer)));
    await Promise.allSettled(runs);
    if (this.#underWay === controller) this.#underWay = undefined;
    this.#host.onChange();
    return Promise.all(runs);
  }

  async #runPane(pane: Pane, signal: AbortSignal, onServer: boolean): Promise<Result> {
    const show = (change: RunView): void => {
      if (signal.aborted) return;
      pane.run = { ...pane.run, ...change };
      this.#host.onChange();
    };
    const { program, edited } = pane;
    pane.run = { onServer };
    pane.marks = [];
    show({ progress: { status: 'Loading…', stdout: '', stderr: '' } });
    try {
      const request = { program, edited, input: this.input.read(), server: this.#host.server(), onServer };
      const { runProgram, marksFor } = await running.load();
      signal.throwIfAborted();
      const result = await runProgram({ ...request, signal, onProgress: (progress) => show({ progress }) });
      signal.throwIfAborted();
      if (pane.program === program) pane.marks = marksFor(result, program);
      show({ result });
      this.#host.onResult(result, this.panes.indexOf(pane));
      return result;
    } catch (error) {
      show({ failure: messageOf(error) });
      throw error;
    }
  }
}
