import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { essentialFileOf, showFileDialog } from '../dialogs/file.ts';
import { icon } from '../icons.ts';
import { variantOf } from '../state/edits.ts';
import type { Store } from '../state/store.ts';
import { showAddPackage } from '../dialogs/add-package.ts';
import './zigpen-file-tree.ts';

type Pane = ReactiveControllerHost & HTMLElement & { store: Store; key: number };

/** In a narrower pane the tree would crowd the code, so it floats over it, and only on request. */
const MIN_DOCKED_WIDTH = 600;

/** The side of a project's pane: its file tree, and the way to add a package. */
export class Explorer {
  readonly #pane: Pane;
  readonly #show: (file: string) => void;
  #isDocked = true;
  #isOpen = true;

  constructor(pane: Pane, show: (file: string) => void) {
    this.#pane = pane;
    this.#show = show;
    new ResizeObserver(() => {
      const isDocked = pane.clientWidth >= MIN_DOCKED_WIDTH;
      if (isDocked !== this.#isDocked) this.#setOpen((this.#isDocked = isDocked));
    }).observe(pane);
  }

  #setOpen(isOpen: boolean): void {
    this.#isOpen = isOpen;
    this.#pane.requestUpdate();
  }

  /** It stands in place of the tabs, and names the file in view. */
  renderToggle(file: string, letter: string): TemplateResult {
    return html`<button
      class="quiet path"
      title="Show or hide the files"
      aria-label="Files of ${letter}: ${file}"
      aria-expanded=${this.#isOpen}
      @click=${() => this.#setOpen(!this.#isOpen)}
    >
      ${icon('tree')}<span>${file}</span>
    </button>`;
  }

  render(file: string, letter: string): unknown {
    if (!this.#isOpen) return nothing;
    const { store, key } = this.#pane;
    const { program } = variantOf(store, key)!;
    const choose = (chosen: string): void => (this.#show(chosen), this.#setOpen(this.#isDocked));
    const manage = (path: string): unknown =>
      path !== essentialFileOf(program) && showFileDialog(store, key, this.#show, path);
    return html`<div class="explorer ${this.#isDocked ? '' : 'floating'}">
      <zigpen-file-tree
        .label=${`Files of ${letter}`}
        .files=${Object.keys(program.files)}
        .chosen=${file}
        .faulty=${store.analyses.of(key).diagnostics.map((each) => (each.origin ?? each).file)}
        .choose=${choose}
        .manage=${manage}
      ></zigpen-file-tree>
      <button class="quiet" @click=${() => showAddPackage(store, key)}>${icon('plus')} Add a package</button>
    </div>`;
  }
}
