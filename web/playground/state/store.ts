import { mergeCoverage } from '../../../common/failures/coverage.ts';
import { placeText } from '../../../common/failures/failure-text.ts';
import type { Example } from '../../../common/schema/comparison.ts';
import type { FileCoverage } from '../../../common/schema/failure.ts';
import type { Result } from '../../../common/schema/result.ts';
import { connect, type Connection } from '../../execution/connection.ts';
import { warmWorkers } from '../../execution/executors.ts';
import { TypedInput } from '../../execution/typed-input.ts';
import { RunController } from '../../execution/run-controller.ts';
import type { ReplayRequest } from '../../results/moment.ts';
import type { ResultColumn } from '../../results/run-view.ts';
import { toSaved, type Pen, type PenInput, type PenProgram, type PenVariant, type SavedPen } from '../pen.ts';
import { ALL_RELEASES, pinned } from '../releases.ts';
import { saveDraft, type Draft } from '../storage/drafts.ts';
import { Analyses, type Analysis } from './analyses.ts';
import { ErrorPaths, withFailuresMoved } from './error-paths.ts';
import { KeyBindings } from './key-bindings.ts';
import { Measuring } from './measuring.ts';
import { ReleaseRuns } from './release-runs.ts';

/** What a history entry shows, where its address does not say. */
export interface Entry {
  draft?: string;
  example?: string;
  blank?: true | 'project';
}

const idOf = (variant: PenVariant, input: PenInput): string => `${variant.key}:${input.key}`;

type RunRequest = Parameters<Connection['run']>[0] & {
  id: string;
  program: PenProgram;
  inputKey: number;
  typed?: TypedInput;
};

function requestOf(variant: PenVariant, input: PenInput): RunRequest {
  return { id: idOf(variant, input), program: variant.program, input: input.input, inputKey: input.key };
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

type View = Pick<
  Store,
  | 'opening'
  | 'notice'
  | 'dialog'
  | 'tab'
  | 'chosenInput'
  | 'shownVariant'
  | 'draft'
  | 'editingDescription'
  | 'replayRequest'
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
  readonly releaseRuns: ReleaseRuns;
  readonly measuring: Measuring;
  readonly errorPaths: ErrorPaths;
  readonly keys = new KeyBindings((text) => this.set(text ? { notice: { text, problem: true } } : {}));
  /** Settles once `served` is the server's own list, or the request for it failed. */
  readonly ready: Promise<void>;

  pen: Pen = { title: '', description: '', variants: [], inputs: [] };
  /** Where the pen is saved. An example or a link has no draft until it is edited. */
  draft?: Draft;
  /** The last edit could not be stored. */
  unsaved = false;
  opening = true;
  served = ALL_RELEASES;
  notice?: Notice;
  dialog?: Dialog;
  /** The id of the panel's view. */
  tab = 'results';
  replayRequest?: ReplayRequest;
  /** Set once the Replay tab has loaded it. */
  replayView?: typeof import('../../replay/zigpen-replay.ts');
  editingDescription = false;
  chosenInput?: number;
  /** The key of the variant last worked in: the one shown where there is room for only one. */
  shownVariant?: number;

  readonly #asked = new WeakSet<TypedInput>();
  #examples?: Promise<Example[]>;
  readonly #changed = (): void => void this.dispatchEvent(new Event('change'));

  constructor(home: URL) {
    super();
    this.home = home;
    this.connection = connect(home);
    this.analyses = new Analyses(this.connection, () => {
      // The draft pins the release that `auto` stands for, which may only now be known.
      const pins = ({ variants }: SavedPen): string => String(variants.map(({ zig }) => zig));
      if (this.draft && !this.unsaved && pins(this.draft.pen) !== pins(this.#pinned())) this.#save();
      this.#changed();
    });
    this.releaseRuns = new ReleaseRuns(this.connection, this.#changed);
    this.measuring = new Measuring(this.connection, this.#changed);
    this.errorPaths = new ErrorPaths(this.connection, this.#changed);
    this.ready = this.connection.meta().then(
      (served) => void ((this.served = served), this.#changed()),
      // If the server is away, the next compile says so.
      () => {},
    );
    this.runs = new RunController<RunRequest>(
      (request, options) =>
        this.connection.run(request, {
          ...options,
          typed: request.typed,
          stdinAdvice: 'Set it under Inputs.',
        }),
      ({ request, state }) => {
        // A program that waits for input is brought into view, or the run would seem to hang.
        if (state.phase === 'running' && state.progress.typed && !this.#asked.has(state.progress.typed)) {
          this.#asked.add(state.progress.typed);
          this.tab = 'results';
          this.chosenInput = request.inputKey;
        }
        this.#changed();
      },
    );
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

  /** The input whose results are shown. */
  get input(): PenInput {
    return this.pen.inputs.find(({ key }) => key === this.chosenInput) ?? this.pen.inputs[0]!;
  }

  /**
   * The result to mark in a variant's editor. There is none after an edit, since the lines may have moved.
   */
  resultToMark(variant: PenVariant): Result | undefined {
    const run = this.runs.get(idOf(variant, this.input));
    return run?.request.program === variant.program ? run.state.result : undefined;
  }

  /** Of a variant's runs on all the inputs together, until it is edited. */
  coverageOf(variant: PenVariant): FileCoverage[] | undefined {
    const parts = this.pen.inputs.flatMap((input) => {
      const run = this.runs.get(idOf(variant, input));
      return (run?.request.program === variant.program && run.state.result?.coverage) || [];
    });
    return parts.length > 0 ? mergeCoverage(parts) : undefined;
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
    this.releaseRuns.runs.clear();
    this.measuring.clear();
    this.errorPaths.clear();
    this.pen = pen;
    this.unsaved = false;
    this.draft = draft;
    this.analyses.follow(pen.variants);
    warmWorkers(pen.variants.length);
    this.set({ notice, opening: false, tab: 'results', editingDescription: false });
  }

  /** Changes the pen and saves it. `removal` says what was taken away, and offers to put it back. */
  edit(change: Partial<Pen>, removal?: string): void {
    const before = this.pen;
    const { variants, lost } = withFailuresMoved(before.variants, change.variants);
    this.pen = { ...before, ...change, variants };
    this.analyses.follow(this.pen.variants);
    this.notice = removal
      ? { text: removal, action: { label: 'Undo', run: () => this.edit(before) } }
      : lost && { text: `Nothing is made to fail any more: the code at ${placeText(lost)} has changed.` };
    this.#save();
    this.#changed();
  }

  async run(): Promise<void> {
    // These show the new results as they come.
    if (!['diff', 'outcomes', 'build', 'replay'].includes(this.tab)) this.tab = 'results';
    this.measuring.stop();
    this.analyses.retryFailed();
    const { variants, inputs } = this.pen;
    const typed = inputs.map(() => new TypedInput());
    await this.runs.start(
      variants.map((variant) =>
        inputs.map((input, row) => ({ ...requestOf(variant, input), typed: typed[row] })),
      ),
    );
  }

  /** Any other run would be timed with it, so those are stopped. */
  async measure(): Promise<void> {
    this.stop();
    this.tab = 'measure';
    await this.measuring.start(this.pen.variants, this.input);
  }

  get busy(): boolean {
    return this.runs.busy || this.releaseRuns.runs.busy || this.measuring.busy || this.errorPaths.busy;
  }

  stop(): void {
    this.runs.stop();
    this.releaseRuns.runs.stop();
    this.errorPaths.stop();
    this.measuring.stop();
  }

  async runOnServer(variant: PenVariant): Promise<void> {
    const typed = this.column(variant, this.input).progress?.typed;
    await this.runs.add([{ ...requestOf(variant, this.input), onServer: true, typed }]);
  }

  #pinned(): SavedPen {
    // While there are errors the release is only a guess, so the draft keeps `auto`.
    const settled = ({ zig, diagnostics }: Analysis): string | undefined =>
      diagnostics.length ? undefined : zig;
    return toSaved(pinned(this.pen, ({ key }) => settled(this.analyses.of(key))));
  }

  #save(): void {
    try {
      this.draft = saveDraft(this.#pinned(), this.draft);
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
