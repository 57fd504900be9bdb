import type { Emphasis } from '../../../common/markup/emphasis.ts';
import type { HiddenLines, WidgetContent, WidgetProgram } from '../../../common/markup/resolve-widget.ts';
import { firstFileOf } from '../../../common/project/first-file.ts';
import type { Mark } from '../../editor/marks.ts';

/** One variant: the page's code, and what the reader has made of it. */
export class Pane {
  readonly name: string;
  readonly published: WidgetProgram;
  readonly emphasis?: Record<string, Emphasis>;
  program: WidgetProgram;
  hidden: HiddenLines;
  /** Whether the hidden lines are out of sight. */
  folded = true;
  file: string;
  hasEditor = false;
  /** The code or the input has been edited since the last run. */
  stale = false;
  marks: readonly Mark[] = [];
  readonly #publishedHidden: HiddenLines;

  /** The reader's work on `earlier` carries over to each file that the page has not changed. */
  constructor(
    { name, program: published, hidden, emphasis }: WidgetContent['variants'][number],
    earlier?: Pane,
  ) {
    this.name = name;
    this.emphasis = emphasis;
    this.program = this.published = published;
    this.hidden = this.#publishedHidden = hidden;
    this.file = firstFileOf(published.files);
    if (!earlier) return;
    this.folded = earlier.folded;
    this.hasEditor = earlier.hasEditor;
    if (Object.hasOwn(published.files, earlier.file)) this.file = earlier.file;
    for (const [file, text] of Object.entries(earlier.program.files)) {
      if (typeof text === 'string' && published.files[file] === earlier.published.files[file]) {
        this.#edit(file, text, earlier.hidden[file]);
      }
    }
  }

  get files(): string[] {
    return Object.keys(this.program.files);
  }

  /** The files that get a tab: while the pane is folded, not those that are hidden whole. */
  get tabs(): string[] {
    const lineCount = (file: string): number => String(this.program.files[file]).split(/\n(?!$)/).length;
    return this.files.filter(
      (file) =>
        !this.folded ||
        file === firstFileOf(this.program.files) ||
        this.hidden[file]?.length !== lineCount(file),
    );
  }

  fold(folded: boolean): void {
    this.folded = folded;
    if (!this.tabs.includes(this.file)) this.file = firstFileOf(this.program.files);
  }

  /** The text of the file in view, or undefined if that is binary. */
  get text(): string | undefined {
    const content = this.program.files[this.file];
    return typeof content === 'string' ? content : undefined;
  }

  /** The text without the newline that ends the file, which would show as an empty line. */
  get shown(): string {
    const { text = '' } = this;
    return text.slice(0, text.length - this.#ending.length);
  }

  write(shown: string, hiddenLines: readonly number[]): void {
    this.#edit(this.file, shown + this.#ending, hiddenLines);
  }

  get #ending(): string {
    return /\r?\n$/.exec(String(this.published.files[this.file]))?.[0] ?? '';
  }

  get edited(): boolean {
    const { program, published } = this;
    return (
      program.zig !== published.zig ||
      this.files.some((file) => program.files[file] !== published.files[file])
    );
  }

  #edit(file: string, text: string, hiddenLines: readonly number[] = []): void {
    this.hidden = { ...this.hidden, [file]: hiddenLines };
    this.program = { ...this.program, files: { ...this.program.files, [file]: text } };
  }

  reset(): void {
    this.program = this.published;
    this.hidden = this.#publishedHidden;
    this.marks = [];
  }
}
