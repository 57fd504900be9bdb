import { isolateHistory } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { Compartment, EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, type ViewUpdate } from '@codemirror/view';
import { css, html, LitElement, type PropertyValues, type TemplateResult } from 'lit';
import { ROOT_FILE } from '../../common/schema/file-names.ts';
import type { Diagnostic, Signature } from '../../common/schema/diagnostic.ts';
import { DEFAULT_RELEASE } from '../../releases/table.ts';
import { defineElement, emit } from '../define-element.ts';
import type { Jump } from '../results/place.ts';
import { syntaxStyles } from '../syntax/highlight.ts';
import { tokens } from '../theme/tokens.ts';
import type { Surroundings } from './assist/assist.ts';
import { readingAids, writingAids } from './assistance.ts';
import { lintsFor } from './diagnostics.ts';
import { compareWith, differingLines } from './differing-lines.ts';
import { editing, viewing } from './editing.ts';
import { annotationStyles } from './editor-theme.ts';
import { applyFix, fixing } from './fixes.ts';
import { hiddenLines, hiddenLinesOf, setHidden } from './hidden-lines.ts';
import { createMarkLayer, scrollToMark } from './mark-layer.ts';
import { failHover, type FailTarget } from './fail-hover.ts';
import { signatureMark, type Mark } from './marks.ts';
import { valueHover } from './value-hover.ts';
import { offsetOf } from './positions.ts';
import { smallestChange } from './smallest-change.ts';
import { languageFor } from './zig-language.ts';

declare global {
  interface HTMLElementTagNameMap {
    'zigpen-editor': ZigpenEditor;
  }
  interface HTMLElementEventMap {
    'zigpen-edit': CustomEvent<{ file: string; value: string; hiddenLines: number[] }>;
  }
}

const runLayer = createMarkLayer();
const signatureLayer = createMarkLayer();
const settings = new Compartment();
const plain = { attribute: false };

/**
 * A Zig editor. Each `file` that it is given keeps its own cursor and undo history.
 *
 * @fires zigpen-edit - The reader changed the text.
 * @fires zigpen-jump - The reader asked for a name's definition.
 * @csspart editor
 * @example
 * html`<zigpen-editor .value=${source} .diagnostics=${diagnostics} @zigpen-edit=${save}></zigpen-editor>`
 */
export class ZigpenEditor extends LitElement {
  static override styles = [
    tokens,
    syntaxStyles,
    annotationStyles,
    css`
      :host {
        display: block;
        min-width: 0;
      }
      [part='editor'] {
        height: 100%;
        max-height: inherit;
      }
    `,
  ];
  static override properties = {
    value: plain,
    file: {},
    label: {},
    readonly: { type: Boolean },
    diagnostics: plain,
    marks: plain,
    others: plain,
    signatures: plain,
    hiddenLines: plain,
    folded: plain,
    release: plain,
    keys: plain,
  };

  value = '';
  file = ROOT_FILE;
  label = 'Zig source';
  readonly = false;
  release = DEFAULT_RELEASE;
  /** These three may cover all of the program's files. Those of `file` are shown, and move with edits. */
  diagnostics: readonly Diagnostic[] = [];
  marks: readonly Mark[] = [];
  signatures: readonly Signature[] = [];
  /** Lines of `file` that are out of sight, and safe from edits, while it is `folded`. */
  hiddenLines: readonly number[] = [];
  folded = true;
  /** The same file in other variants. Lines that differ from them are marked. */
  others: readonly string[] = [];
  /** For completion: the server that has std's index, and the program's other files and modules. */
  server?: string;
  makeFail: FailTarget['makeFail'];
  files: Readonly<Record<string, unknown>> = {};
  modules: Readonly<Record<string, string>> = {};
  project?: Surroundings['project'];
  /** For the types of locals. */
  check?: Surroundings['check'];
  /** Key bindings that outrank the usual ones, such as Vim's. */
  keys: Extension = [];

  #view?: EditorView;
  #states = new Map<string, EditorState>();
  #applyingValue = false;
  #visited = false;

  /** Puts the cursor at a place in the current file, and brings it into view. Undo takes back its `fix`. */
  async reveal(place: Jump): Promise<void> {
    await this.updateComplete;
    const view = this.#view!;
    const anchor = offsetOf(view.state.doc, place);
    view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
    if (place.fix && !this.readonly) applyFix(view, place.fix);
    view.focus();
  }

  override focus(): void {
    this.#view?.focus();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.hasUpdated) this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (this.#view) this.#states.set(this.file, this.#view.state);
    this.#view?.destroy();
    this.#view = undefined;
  }

  override render(): TemplateResult {
    return html`<div part="editor" @focusin=${() => (this.#visited = true)}></div>`;
  }

  override updated(changed: PropertyValues): void {
    if (!this.isConnected) return;
    const opened = !this.#view || changed.has('file');
    if (opened) this.#open(changed.get('file'));
    const view = this.#view!;
    if (opened || changed.has('value')) this.#applyValue(view);
    const isNew = (name: string): boolean => opened || changed.has(name);
    const here = <Item extends { file: string }>(items: readonly Item[]): Item[] =>
      items.filter(({ file }) => file === this.file);
    const { doc } = view.state;
    const stillThere = ({ name, line }: Signature): boolean =>
      line >= 1 && line <= doc.lines && doc.line(line).text.includes(name.split('.').at(-1)!);
    const effects = [
      ...(['readonly', 'label', 'release', 'keys'].some(isNew)
        ? [settings.reconfigure(this.#settings())]
        : []),
      ...(isNew('hiddenLines') || isNew('folded')
        ? [setHidden.of({ lines: this.hiddenLines, folded: this.folded })]
        : []),
      ...(isNew('marks') ? [runLayer.show(here(this.marks))] : []),
      ...(isNew('others') ? [compareWith.of(this.others)] : []),
      ...(isNew('signatures')
        ? [signatureLayer.show(here(this.signatures).filter(stillThere).map(signatureMark))]
        : []),
    ];
    if (effects.length) view.dispatch({ effects });
    // Once the user has put the caret somewhere, a run does not scroll away from it.
    if (changed.has('marks') && !opened && !this.#visited) scrollToMark(view, here(this.marks));
    if (isNew('diagnostics')) {
      view.dispatch(setDiagnostics(view.state, lintsFor(doc, this.file, this.diagnostics, !this.readonly)));
    }
  }

  #open(previousFile?: string): void {
    if (this.#view && previousFile) this.#states.set(previousFile, this.#view.state);
    const state = this.#states.get(this.file) ?? this.#createState();
    this.#view ??= new EditorView({ parent: this.renderRoot.querySelector('div')!, root: this.shadowRoot! });
    this.#view.setState(state);
    this.#view.dispatch({ scrollIntoView: state.selection.main.head > 0 });
  }

  #applyValue(view: EditorView): void {
    const { state } = view;
    const next = state.toText(this.value);
    if (next.eq(state.doc)) return;
    this.#applyingValue = true;
    const changes = smallestChange(state.doc.toString(), next.toString());
    view.dispatch({ changes, annotations: isolateHistory.of('full'), filter: false });
    this.#applyingValue = false;
  }

  #settings(): Extension {
    const isZig = this.file.endsWith('.zig');
    return [
      this.keys,
      languageFor(this.file, this.release.keywords),
      isZig && !this.readonly ? writingAids(() => this) : [],
      isZig ? [valueHover(runLayer.marksOn), failHover(() => this), readingAids(() => this)] : [],
      this.readonly ? EditorState.readOnly.of(true) : editing,
      EditorView.contentAttributes.of({ 'aria-label': this.label, tabindex: '0' }),
    ];
  }

  #createState(): EditorState {
    return EditorState.create({
      doc: this.value,
      extensions: [
        // The page runs the program on these keys, so the editor must not also insert a line.
        keymap.of(['Mod-Enter', 'Ctrl-Enter'].map((key) => ({ key, run: () => true }))),
        settings.of([]),
        viewing,
        fixing,
        hiddenLines,
        runLayer.field,
        differingLines,
        signatureLayer.field,
        EditorView.updateListener.of((update) => this.#report(update)),
      ],
    });
  }

  #report({ docChanged, state }: ViewUpdate): void {
    if (!docChanged || this.#applyingValue) return;
    this.value = state.doc.toString();
    emit(this, 'zigpen-edit', { file: this.file, value: this.value, hiddenLines: hiddenLinesOf(state) });
  }
}

defineElement('zigpen-editor', ZigpenEditor);
