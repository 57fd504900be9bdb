import type { Example } from '../../../common/schema/comparison.ts';
import { createRunner, type Runner } from '../../runner/create-runner.ts';
import { saveDraft, type Draft } from '../keeping/drafts.ts';
import type { Entry } from '../keeping/navigation.ts';
import { toSaved, type Pen, type PenInput } from '../pen.ts';
import { Analyses } from './analyses.ts';
import { Runs } from './runs.ts';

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
  readonly runner: Runner;
  readonly analyses: Analyses;
  readonly runs: Runs;

  pen: Pen = { title: '', description: '', variants: [], inputs: [] };
  /** There is none until the first edit. */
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
    this.runner = createRunner({ server: home });
    this.analyses = new Analyses(this.runner, this.#changed);
    this.runs = new Runs(this.runner, this.#changed);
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
    return (this.#examples ??= this.runner.client.examples().catch((error: unknown) => {
      this.#examples = undefined;
      throw error;
    }));
  }

  /** The input whose results are shown in full: the reader's choice, or else the first that goes wrong. */
  get input(): PenInput {
    const { inputs, variants } = this.pen;
    const isNotable = (input: PenInput): boolean =>
      variants.some((variant) => {
        const { result, progress } = this.runs.column(variant, input);
        return result ? result.exitCode !== 0 : progress;
      });
    return inputs.find(({ key }) => key === this.chosenInput) ?? inputs.find(isNotable) ?? inputs[0]!;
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
    this.runner.warmWorkers(pen.variants.length);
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
    await this.runs.start(this.pen);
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
    // The address named an example or a link, which the page no longer shows.
    if ((history.state as Entry | null)?.draft === this.draft.id) return;
    history.replaceState({ draft: this.draft.id } satisfies Entry, '', this.home);
  }
}
