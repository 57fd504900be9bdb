import type { Example } from '../../../common/schema/comparison.ts';
import type { Result } from '../../../common/schema/result.ts';
import { connect, type Connection } from '../../execution/connection.ts';
import { warmWorkers } from '../../execution/executors.ts';
import { RunController } from '../../execution/run-controller.ts';
import type { ResultColumn } from '../../results/run-view.ts';
import { toSaved, type Pen, type PenInput, type PenProgram, type PenVariant } from '../pen.ts';
import { saveDraft, type Draft } from '../storage/drafts.ts';
import { Analyses } from './analyses.ts';

/** What a history entry shows, where its address does not say. */
export interface Entry {
  draft?: string;
  example?: string;
  blank?: true;
}

const idOf = (variant: PenVariant, input: PenInput): string => `${variant.key}:${input.key}`;

type RunRequest = Parameters<Connection['run']>[0] & { id: string; program: PenProgram };

function requestOf(variant: PenVariant, input: PenInput): RunRequest {
  return { id: idOf(variant, input), program: variant.program, input: input.input };
}

export interface Notice {
  text: string;
  problem?: boolean;
  action?: { label: string; run(): unknown };
}

export interface Dialog {
  title: string;
  wide?: boolean;
  render(): unknown;
}

export type PanelTab = 'results' | 'inputs' | 'signatures' | 'diff';

type View = Pick<
  Store,
  'opening' | 'zigVersion' | 'notice' | 'dialog' | 'tab' | 'chosenInput' | 'shownVariant' | 'draft'
>;

/** How long a notice stays if it asks nothing of the reader. */
const REMARK_MS = 6000;

/** The playground's state. It dispatches `change`, and the elements draw from it. */
export class Store extends EventTarget {
  /** The page's own address, under which the API is too. */
  readonly home: URL;
  readonly connection: Connection;
  readonly analyses: Analyses;
  readonly runs: RunController<RunRequest>;

  pen: Pen = { title: '', description: '', variants: [], inputs: [] };
  /** Where the pen is saved. An example or a link has no draft until it is edited. */
  draft?: Draft;
  /** The last edit could not be stored. */
  unsaved = false;
  opening = true;
  zigVersion?: string;
  notice?: Notice;
  dialog?: Dialog;
  tab: PanelTab = 'results';
  chosenInput?: number;
  /** The key of the variant last worked in: the one shown where there is room for only one. */
  shownVariant?: number;

  #examples?: Promise<Example[]>;
  readonly #changed = (): void => void this.dispatchEvent(new Event('change'));

  constructor(home: URL) {
    super();
    this.home = home;
    this.connection = connect(home);
    this.analyses = new Analyses(this.connection, this.#changed);
    this.runs = new RunController<RunRequest>(this.connection.run, this.#changed);
  }

  set(change: Partial<View>): void {
    Object.assign(this, change);
    const { notice } = change;
    if (notice && !notice.problem && !notice.action) {
      setTimeout(() => this.notice === notice && this.set({ notice: undefined }), REMARK_MS);
    }
    this.#changed();
  }

  examples(): Promise<Example[]> {
    return (this.#examples ??= this.connection.client.examples().catch((error: unknown) => {
      this.#examples = undefined;
      throw error;
    }));
  }

  column(variant: PenVariant, input: PenInput): ResultColumn {
    const run = this.runs.get(idOf(variant, input));
    if (!run) return { phase: 'idle', name: variant.name };
    const { program, onServer } = run.request;
    const stale = program !== variant.program || run.request.input !== input.input;
    return { ...run.state, name: variant.name, ownFiles: Object.keys(program.files), onServer, stale };
  }

  /** The input whose results are shown in full: the reader's choice, or else the first that goes wrong. */
  get input(): PenInput {
    const { inputs, variants } = this.pen;
    const isNotable = (input: PenInput): boolean =>
      variants.some((variant) => {
        const { result, progress } = this.column(variant, input);
        return result ? result.exitCode !== 0 : progress;
      });
    return inputs.find(({ key }) => key === this.chosenInput) ?? inputs.find(isNotable) ?? inputs[0]!;
  }

  /**
   * The result to mark in a variant's editor. There is none while runs go on, since the input to show may
   * still change, nor after an edit, since the lines may have moved.
   */
  resultToMark(variant: PenVariant): Result | undefined {
    const run = this.runs.get(idOf(variant, this.input));
    return !this.runs.busy && run?.request.program === variant.program ? run.state.result : undefined;
  }

  open(pen: Pen, draft?: Draft): void {
    const { pen: left, draft: leftDraft, unsaved } = this;
    let notice: Notice | undefined;
    if (unsaved) {
      const back = (): void => (this.open(left, leftDraft), this.edit({}));
      notice = {
        text: `“${left.title}” could not be saved.`,
        problem: true,
        action: { label: 'Go back to it', run: back },
      };
    } else if (leftDraft && leftDraft.id !== draft?.id) {
      notice = { text: `Your work on “${left.title}” is kept under Drafts.` };
    }
    this.runs.clear();
    this.pen = pen;
    this.unsaved = false;
    this.analyses.follow(pen.variants);
    warmWorkers(pen.variants.length);
    this.set({ draft, notice, opening: false, tab: 'results' });
  }

  /** Changes the pen and saves it. `removal` says what was taken away, and offers to put it back. */
  edit(change: Partial<Pen>, removal?: string): void {
    const before = this.pen;
    this.pen = { ...before, ...change };
    this.analyses.follow(this.pen.variants);
    this.notice = removal
      ? { text: removal, action: { label: 'Undo', run: () => this.edit(before) } }
      : undefined;
    this.#save();
    this.#changed();
  }

  async run(): Promise<void> {
    if (this.tab === 'inputs' || this.tab === 'signatures') this.tab = 'results';
    this.analyses.retryFailed();
    const { variants, inputs } = this.pen;
    await this.runs.start(variants.map((variant) => inputs.map((input) => requestOf(variant, input))));
  }

  async runOnServer(variant: PenVariant): Promise<void> {
    await this.runs.add([{ ...requestOf(variant, this.input), onServer: true }]);
  }

  #save(): void {
    try {
      this.draft = saveDraft(toSaved(this.pen), this.draft);
      this.unsaved = false;
    } catch {
      this.unsaved = true;
      const text =
        'This draft is not saved: the browser’s storage is full or turned off. Delete old drafts, or share it.';
      this.notice = { ...this.notice, text, problem: true };
      return;
    }
    // After the first edit the page shows a draft, so the address must stop naming the example or link.
    if ((history.state as Entry | null)?.draft === this.draft.id) return;
    history.replaceState({ draft: this.draft.id } satisfies Entry, '', this.home);
  }
}
