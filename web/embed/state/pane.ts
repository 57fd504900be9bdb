import type { WidgetProgram } from '../../../common/markup/resolve-widget.ts';
import { ROOT_FILE } from '../../../common/schema/program-files.ts';
import type { Mark } from '../../editor/marks.ts';

/** One variant: the page's code, and what the reader has made of it. */
export class Pane {
  readonly name: string;
  readonly published: WidgetProgram;
  program: WidgetProgram;
  file = ROOT_FILE;
  hasEditor = false;
  /** The code or the input has been edited since the last run. */
  stale = false;
  marks: readonly Mark[] = [];

  /** The reader's work on `earlier` carries over to each file that the page has not changed. */
  constructor(name: string, published: WidgetProgram, earlier?: Pane) {
    this.name = name;
    this.program = this.published = published;
    if (!earlier) return;
    this.hasEditor = earlier.hasEditor;
    if (Object.hasOwn(published.files, earlier.file)) this.file = earlier.file;
    for (const [file, text] of Object.entries(earlier.program.files)) {
      if (typeof text === 'string' && published.files[file] === earlier.published.files[file]) {
        this.#edit(file, text);
      }
    }
  }

  get files(): string[] {
    return Object.keys(this.program.files);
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

  set shown(value: string) {
    this.#edit(this.file, value + this.#ending);
  }

  get #ending(): string {
    return /\r?\n$/.exec(String(this.published.files[this.file]))?.[0] ?? '';
  }

  get edited(): boolean {
    return this.files.some((file) => this.program.files[file] !== this.published.files[file]);
  }

  #edit(file: string, text: string): void {
    this.program = { ...this.program, files: { ...this.program.files, [file]: text } };
  }

  reset(): void {
    this.program = this.published;
    this.marks = [];
  }
}
