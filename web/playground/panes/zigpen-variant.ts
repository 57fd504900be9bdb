import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { fromBase64 } from '../../../common/text/from-base64.ts';
import type { Failure } from '../../../common/schema/failure.ts';
import { formatBytes } from '../../../common/schema/limits.ts';
import { firstFileOf } from '../../../common/project/first-file.ts';
import { isProject } from '../../../common/schema/is-project.ts';
import { defineElement } from '../../define-element.ts';
import { download } from '../../download.ts';
import { checkerOf } from '../../editor/checker.ts';
import { findingMarks } from '../../editor/failure-marks.ts';
import { marksOf, type Mark } from '../../editor/marks.ts';
import type { Jump } from '../../results/place.ts';
import { controls } from '../../theme/controls.ts';
import { iconButton } from '../icons.ts';
import { tokens } from '../../theme/tokens.ts';
import { letterOf } from '../../wording.ts';
import { essentialFileOf, showFileDialog } from '../dialogs/file.ts';
import { showLibrarySource } from '../dialogs/library-source.ts';
import { formStyles, nameField } from '../forms.ts';
import { replacing, type PenVariant } from '../pen.ts';
import { downloadZip } from '../state/project-actions.ts';
import { Explorer } from './explorer.ts';
import { projectStyles } from './project-styles.ts';
import { editAndRun, editProgram, formatFile, releaseOf, typeInto, variantOf } from '../state/edits.ts';
import { StoreElement } from '../state/store-element.ts';
import { tabs, tabStyles } from '../tabs.ts';
import { openFiles } from './open-files.ts';
import { chosenFiles, droppedFiles } from './picked-files.ts';
import { renderBuildBar } from './render-build-bar.ts';
import { renderProblem, renderStatus } from './render-status.ts';
import { variantStyles } from './variant-styles.ts';

const NONE = Object.freeze([]);

/** One variant: its name, its files and their editor. */
export class ZigpenVariant extends StoreElement {
  static override styles = [tokens, controls, formStyles, tabStyles, variantStyles, projectStyles];
  static override properties = { chosenFile: { state: true } };

  key = 0;
  private chosenFile = '';
  readonly #show = (file: string): void => void (this.chosenFile = file);
  readonly #explorer = new Explorer(this, this.#show);

  constructor() {
    super();
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      event.stopPropagation();
      this.toggleAttribute('dropping', event.type === 'dragover');
      if (event.type === 'drop') void this.#open(droppedFiles(event.dataTransfer));
    };
    // Captured, or else the editor would paste the file's text.
    for (const type of ['dragover', 'dragleave', 'drop'] as const) this.addEventListener(type, onDrag, true);
    this.addEventListener('focusin', () => this.store.set({ shownVariant: this.key }));
    void customElements.whenDefined('zigpen-editor').then(() => this.requestUpdate());
  }

  get #variant(): PenVariant {
    return variantOf(this.store, this.key)!;
  }

  get #file(): string {
    const { files } = this.#variant.program;
    return Object.hasOwn(files, this.chosenFile) ? this.chosenFile : firstFileOf(files);
  }

  async format(): Promise<void> {
    if (this.#file.endsWith('.zig')) await formatFile(this.store, this.key, this.#file);
  }

  async reveal(place: Jump): Promise<void> {
    if (!Object.hasOwn(this.#variant.program.files, place.file))
      return showLibrarySource(
        this.store,
        place,
        releaseOf(this.store, this.key),
        this.store.analyses.of(this.key).project,
      );
    this.chosenFile = place.file;
    this.store.set({ shownVariant: this.key });
    await customElements.whenDefined('zigpen-editor');
    await this.updateComplete;
    this.scrollIntoView({ block: 'nearest' });
    await this.renderRoot.querySelector('zigpen-editor')?.reveal(place);
  }

  override shouldUpdate(): boolean {
    return Boolean(this.#variant);
  }

  override render(): TemplateResult {
    const { analyses, pen } = this.store;
    const letter = letterOf(pen.variants.indexOf(this.#variant));
    const actions = {
      jump: (place: Jump) => this.reveal(place),
      retry: () => analyses.retryFailed(),
      useRelease: (zig: string) => editProgram(this.store, this.key, { zig }),
    };
    const analysis = analyses.of(this.key);
    const hasTree = isProject(this.#variant.program);
    return html`<div class="bar top">${this.#heading(letter)} ${this.#fileBar(letter)}</div>
      <div class="workspace ${hasTree ? 'project' : ''}">
        ${hasTree ? this.#explorer.render(this.#file, letter) : nothing} ${this.#content(letter)}
      </div>
      ${renderProblem(analysis, actions)}
      ${renderBuildBar(this.store, this.#variant, letter, renderStatus(analysis))}`;
  }

  /** A single variant needs no name. */
  #heading(letter: string): unknown {
    const { store, key } = this;
    const { variants } = store.pen;
    if (variants.length < 2) return nothing;
    return html`<span class="letter">${letter}</span>
      ${nameField(`Name of ${letter}`, this.#variant.name, (name) => store.edit({ variants: replacing(variants, key, { name }) }))}`;
  }

  #fileBar(letter: string): TemplateResult {
    const { store, key } = this;
    const file = this.#file;
    const { program } = this.#variant;
    const show = this.#show;
    const names = Object.keys(program.files).map((name): [string, string] => [name, name]);
    const pick = (): void => this.renderRoot.querySelector<HTMLElement>('[type=file]')!.click();
    const picked = ({ target }: { target: HTMLInputElement }): void => {
      void this.#open(chosenFiles(target.files!));
      target.value = '';
    };
    const { variants } = store.pen;
    const remove = (): void =>
      store.edit(
        { variants: variants.filter((other) => other.key !== key) },
        `Removed “${this.#variant.name}”.`,
      );
    return html`<div class="bar files">
      ${isProject(program) ? this.#explorer.renderToggle(file, letter) : tabs(`Files of ${letter}`, names, file, show)}
      ${iconButton('plus', `New file in ${letter}`, () => showFileDialog(store, key, show))}
      <span class="gap"></span>
      ${file === essentialFileOf(program) ? nothing : iconButton('rename', `Rename or delete ${file}`, () => showFileDialog(store, key, show, file))}
      ${iconButton('open', `Open files in ${letter}`, pick)}
      ${iconButton('download', `Download ${file} of ${letter}`, () => download(file, this.#bytes()))}
      ${iconButton('archive', `Download ${letter} as a zip`, () => downloadZip(store, key))}
      ${file.endsWith('.zig') ? iconButton('format', `Format ${letter}`, () => this.format()) : nothing}
      ${variants.length > 1 ? iconButton('close', `Remove ${letter}`, remove) : nothing}
      <input type="file" multiple hidden @change=${picked} />
    </div>`;
  }

  #content(letter: string): TemplateResult {
    const { store, key } = this;
    const { program } = this.#variant;
    const { files, modules } = program;
    const content = files[this.#file]!;
    const isText = typeof content === 'string';
    if (isText && !customElements.get('zigpen-editor'))
      return html`<pre class="placeholder">${content}</pre>`;
    const { diagnostics, signatures = NONE, project } = store.analyses.of(key);
    // The first variant is compared with all the others, and each of those with the first.
    const { variants } = store.pen;
    const others = (variants[0]!.key === key ? variants.slice(1) : variants.slice(0, 1))
      .map(({ program }) => program.files[this.#file])
      .filter((text) => typeof text === 'string');
    const result = store.resultToMark(this.#variant);
    const search = store.errorPaths.of(this.#variant, store.input);
    const found = search?.stale ? undefined : search?.reply;
    const coverage = store.coverageOf(this.#variant);
    const marks = (): Mark[] => [
      ...(found ? findingMarks(found) : []),
      ...(result ? marksOf({ ...result, coverage }, files) : []),
    ];
    const save = ({ detail }: HTMLElementEventMap['zigpen-edit']): void =>
      typeInto(store, key, detail.file, detail.value);
    const release = releaseOf(store, key);
    const check = checkerOf(store.connection.client, program, release);
    // The editor stays while a binary file is shown, and with it the other files' undo history.
    return html`<zigpen-editor
        ?hidden=${!isText}
        .label=${`${this.#file} of ${letter}`}
        .file=${this.#file}
        .value=${isText ? content : ''}
        .release=${release}
        .check=${check}
        .keys=${store.keys.extension}
        .server=${store.home.href}
        .files=${files}
        .modules=${modules ?? {}}
        .project=${project}
        .diagnostics=${diagnostics}
        .others=${guard([others.join('\0'), others.length], () => others)}
        .signatures=${signatures}
        .marks=${guard([result, found?.findings.map(({ points }) => points[0]).join(), JSON.stringify(coverage)], marks)}
        .makeFail=${(fail: Failure) => editAndRun(store, key, { fail })}
        @zigpen-edit=${save}
        @zigpen-jump=${({ detail }: CustomEvent<Jump>) => this.reveal(detail)}
      ></zigpen-editor>
      ${isText ? nothing : html`<p class="binary muted">A binary file of ${formatBytes(this.#bytes().length)}.</p>`}`;
  }

  #bytes(): string | Uint8Array<ArrayBuffer> {
    const content = this.#variant.program.files[this.#file]!;
    return typeof content === 'string' ? content : fromBase64(content.base64);
  }

  async #open(files: Parameters<typeof openFiles>[2]): Promise<void> {
    this.chosenFile = (await openFiles(this.store, this.key, files)) ?? this.chosenFile;
  }
}

defineElement('zigpen-variant', ZigpenVariant);
