import { marksOf, type Mark } from '../../editor/marks.ts';
import { isUnderWay, type RunView } from '../../results/run-view.ts';
import type { ResultColumn } from '../../results/sections.ts';
import type { Runner } from '../../runner/create-runner.ts';
import { messageOf } from '../../wording.ts';
import type { Pen, PenInput, PenVariant } from '../pen.ts';

/** One variant's run on one input, with both as they were when it started. */
interface Cell {
  variant: PenVariant;
  input: PenInput;
  ownFiles: string[];
  view: RunView;
  marks: readonly Mark[];
}

const NO_MARKS: readonly Mark[] = [];
const WAITING: RunView = { progress: { status: 'Waiting…', stdout: '', stderr: '' } };

const idOf = (variant: PenVariant, input: PenInput): string => `${variant.key}:${input.key}`;

/** The grid of runs. Each start makes new cells, so a late result lands in one that is no longer shown. */
export class Runs {
  #cells = new Map<string, Cell>();
  #controller = new AbortController();
  readonly #runner: Runner;
  readonly #onChange: () => void;

  constructor(runner: Runner, onChange: () => void) {
    this.#runner = runner;
    this.#onChange = onChange;
  }

  get busy(): boolean {
    return [...this.#cells.values()].some(({ view }) => isUnderWay(view));
  }

  get started(): boolean {
    return this.#cells.size > 0;
  }

  column(variant: PenVariant, input: PenInput): ResultColumn {
    const cell = this.#cells.get(idOf(variant, input));
    const stale = cell && (cell.variant.program !== variant.program || cell.input.input !== input.input);
    return { ...cell?.view, name: variant.name, ownFiles: cell?.ownFiles, stale };
  }

  /** None until all runs have ended, when the input to show is settled, nor once the lines may have moved. */
  marks(variant: PenVariant, input: PenInput): readonly Mark[] {
    const cell = this.#cells.get(idOf(variant, input));
    return !this.busy && cell?.variant.program === variant.program ? cell.marks : NO_MARKS;
  }

  /** The variants run at once, each taking its inputs in turn. */
  async start({ variants, inputs }: Pen): Promise<void> {
    // The old runs end only after the new ones have joined any compile that they share.
    const previous = this.#controller;
    this.#controller = new AbortController();
    this.#cells = new Map();
    const lanes = variants.map((variant) => this.#runLane(inputs.map((input) => this.#add(variant, input))));
    previous.abort();
    await Promise.all(lanes);
  }

  runOnServer(variant: PenVariant, input: PenInput): Promise<void> {
    return this.#run(this.#add(variant, input), true, this.#controller.signal);
  }

  stop(): void {
    this.#controller.abort();
    this.#controller = new AbortController();
    for (const cell of this.#cells.values()) {
      if (isUnderWay(cell.view)) this.#show(cell, { ...cell.view, stopped: true });
    }
  }

  clear(): void {
    this.stop();
    this.#cells = new Map();
  }

  #add(variant: PenVariant, input: PenInput): Cell {
    const cell = {
      variant,
      input,
      ownFiles: Object.keys(variant.program.files),
      view: WAITING,
      marks: NO_MARKS,
    };
    this.#cells.set(idOf(variant, input), cell);
    return cell;
  }

  #show(cell: Cell, view: RunView): void {
    cell.view = view;
    if (view.result) cell.marks = marksOf(view.result, cell.variant.program.files);
    this.#onChange();
  }

  async #runLane(cells: Cell[]): Promise<void> {
    const { signal } = this.#controller;
    let sameForAll: RunView | undefined;
    for (const cell of cells) {
      if (signal.aborted) return;
      if (sameForAll) this.#show(cell, sameForAll);
      else await this.#run(cell, false, signal);
      if (cell.view.failure || cell.view.result?.status === 'compile_error') sameForAll = cell.view;
    }
  }

  async #run(cell: Cell, onServer: boolean, signal: AbortSignal): Promise<void> {
    const show = (view: RunView): void => void (signal.aborted || this.#show(cell, { ...view, onServer }));
    try {
      const result = await this.#runner[onServer ? 'runOnServer' : 'run'](
        cell.variant.program,
        cell.input.input,
        {
          signal,
          onProgress: (progress) => show({ progress }),
        },
      );
      show({ result });
    } catch (error) {
      show({ ...cell.view, failure: messageOf(error) });
    }
  }
}
