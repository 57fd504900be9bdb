import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { foldersOf } from '../../../common/text/file-names.ts';
import { defineElement } from '../../define-element.ts';
import { controls } from '../../theme/controls.ts';
import { tokens } from '../../theme/tokens.ts';
import { icon } from '../icons.ts';

/** With more files than this, only the folders of the chosen one start open. */
const FEW_FILES = 24;

const styles = css`
  :host {
    display: block;
    padding: 4px 0;
    overflow: auto;
    background: var(--_canvas);
  }
  [role='treeitem'] {
    display: flex;
    align-items: center;
    gap: 2px;
    min-height: 24px;
    padding: 0 8px 0 calc(var(--depth) * 10px + 4px);
    font: 400 12px var(--_mono);
    white-space: nowrap;
    cursor: pointer;
  }
  [role='treeitem']:hover {
    background: var(--_hover);
  }
  [role='treeitem'][aria-selected='true'] {
    background: color-mix(in srgb, var(--_accent) 22%, transparent);
  }
  [role='treeitem']:not([aria-expanded])::before {
    flex: none;
    width: 12px;
    content: '';
  }
  [aria-expanded] {
    color: var(--_muted);
  }
  svg.icon {
    width: 12px;
    height: 12px;
  }
  [aria-expanded='true'] svg {
    rotate: 90deg;
  }
  .name {
    overflow: hidden;
    text-overflow: ellipsis;
  }
`;

/** Every file, and every folder with "/" at its end, in the order shown: folders first at each level. */
function pathsOf(files: readonly string[]): string[] {
  const paths = new Set(files.flatMap((file) => [...foldersOf(file).map((folder) => `${folder}/`), file]));
  const keyOf = (path: string): string => path.toLowerCase().replace(/([^/]*)\//g, '\x01$1\0');
  return [...paths].sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

const parentsOf = (path: string): string[] =>
  foldersOf(path.replace(/\/$/, '')).map((folder) => `${folder}/`);

/** A project's files by folder. It is one stop for the Tab key, with arrows to move inside it. */
export class ZigpenFileTree extends LitElement {
  static override styles = [tokens, controls, styles];
  static override properties = {
    label: {},
    files: { attribute: false },
    chosen: {},
    faulty: { attribute: false },
    focused: { state: true },
  };

  label = '';
  files: readonly string[] = [];
  chosen = '';
  /** The files that have errors. */
  faulty: readonly string[] = [];
  choose: (file: string) => void = () => {};
  /** Asks to rename or delete a file, or a folder with "/" at its end. */
  manage: (path: string) => void = () => {};
  private focused = '';
  readonly #expanded = new Map<string, boolean>();

  override willUpdate(changed: PropertyValues): void {
    if (!changed.has('chosen')) return;
    for (const folder of parentsOf(this.chosen)) this.#expanded.set(folder, true);
    this.focused = this.chosen;
  }

  override updated(changed: PropertyValues): void {
    if (changed.has('chosen') && changed.get('chosen'))
      this.renderRoot.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }

  #isOpen(folder: string): boolean {
    return this.#expanded.get(folder) ?? this.files.length <= FEW_FILES;
  }

  #activate(path: string): void {
    this.focused = path;
    if (!path.endsWith('/')) return this.choose(path);
    this.#expanded.set(path, !this.#isOpen(path));
    this.requestUpdate();
  }

  #onKey(event: KeyboardEvent, rows: string[], at: number): void {
    const path = rows[at]!;
    const isOpen = path.endsWith('/') ? this.#isOpen(path) : undefined;
    const go = (index: number): void => {
      this.focused = rows[index] ?? path;
      this.renderRoot.querySelectorAll<HTMLElement>('[role=treeitem]')[index]?.focus();
    };
    const action = {
      ArrowDown: () => go(at + 1),
      ArrowUp: () => go(at - 1),
      Home: () => go(0),
      End: () => go(rows.length - 1),
      ArrowRight: () => (isOpen === false ? this.#activate(path) : isOpen && go(at + 1)),
      ArrowLeft: () => (isOpen ? this.#activate(path) : go(rows.indexOf(parentsOf(path).at(-1)!))),
      Enter: () => this.#activate(path),
      ' ': () => this.#activate(path),
      F2: () => this.manage(path),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  override render(): TemplateResult {
    const rows = pathsOf(this.files).filter((path) => parentsOf(path).every((each) => this.#isOpen(each)));
    const stop = rows.includes(this.focused) ? this.focused : rows[0];
    const row = (path: string, at: number): TemplateResult => {
      const isFolder = path.endsWith('/');
      const depth = parentsOf(path).length;
      const isFaulty = this.faulty.some((file) => (isFolder ? file.startsWith(path) : file === path));
      return html`<div
        role="treeitem"
        title=${path}
        aria-label=${isFaulty ? `${path}, has errors` : path}
        aria-level=${depth + 1}
        aria-selected=${path === this.chosen}
        aria-expanded=${isFolder ? this.#isOpen(path) : nothing}
        tabindex=${path === stop ? 0 : -1}
        .style=${`--depth: ${depth}`}
        @click=${() => this.#activate(path)}
        @contextmenu=${(event: Event) => (event.preventDefault(), this.manage(path))}
        @keydown=${(event: KeyboardEvent) => this.#onKey(event, rows, at)}
      >
        ${isFolder ? icon('chevron') : nothing}
        <span class="name ${isFaulty ? 'bad' : ''}">${path.split('/').at(isFolder ? -2 : -1)}</span>
      </div>`;
    };
    return html`<div role="tree" aria-label=${this.label}>${repeat(rows, (path) => path, row)}</div>`;
  }
}

defineElement('zigpen-file-tree', ZigpenFileTree);
