import type { Extension } from '@codemirror/state';

const KEY = 'zigpen:keys';

/** The reader's choice of the editor's keys, which the browser keeps. Vim's code loads only for those who choose it. */
export class KeyBindings {
  vim = false;
  extension: Extension = [];
  readonly #onChange: (problem?: string) => void;

  constructor(onChange: (problem?: string) => void) {
    this.#onChange = onChange;
    try {
      if (localStorage.getItem(KEY) === 'vim') void this.useVim(true);
    } catch {
      // With storage turned off, the default keys apply.
    }
  }

  async useVim(vim: boolean): Promise<void> {
    this.vim = vim;
    try {
      localStorage.setItem(KEY, vim ? 'vim' : '');
    } catch {
      // The choice then lasts until the page is closed.
    }
    const loaded = vim ? await import('../../editor/vim-keys.ts').catch(() => undefined) : undefined;
    const failed = this.vim && vim && !loaded;
    if (failed) this.vim = false;
    this.extension = this.vim && loaded ? loaded.vimKeys : [];
    this.#onChange(failed ? 'The Vim keys could not be loaded.' : undefined);
  }
}
