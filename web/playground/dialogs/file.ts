import { html, nothing, type TemplateResult } from 'lit';
import { fileNameFault } from '../../../common/text/file-names.ts';
import { LIMITS } from '../../../common/schema/limits.ts';
import { editProgram, variantOf } from '../state/edits.ts';
import type { Store } from '../state/store.ts';

function problemWith(name: string, others: string[]): string {
  if (others.includes(name)) return `There is already a file called ${name}.`;
  if (others.length >= LIMITS.files) return `A program may have ${LIMITS.files} files at most.`;
  const fault = fileNameFault(name);
  return fault ? `That name ${fault}.` : '';
}

/** Makes a file or, given `old`, renames or deletes that one. */
export function showFileDialog(store: Store, key: number, show: (name: string) => void, old?: string): void {
  const { files, modules } = variantOf(store, key)!.program;
  const { [old ?? '']: _, ...others } = files;
  let problem = '';

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const name = (event.target as HTMLFormElement).querySelector('input')!.value.trim();
    problem = problemWith(name, Object.keys(others));
    if (problem) return store.set({});
    const renamed = (file: string): string => (file === old ? name : file);
    const entries = Object.entries(files).map(([file, content]) => [renamed(file), content]);
    editProgram(store, key, {
      files: Object.fromEntries(old ? entries : [...entries, [name, '']]),
      modules:
        modules &&
        Object.fromEntries(Object.entries(modules).map(([module, file]) => [module, renamed(file)])),
    });
    show(name);
    store.set({ dialog: undefined });
  }

  function remove(): void {
    editProgram(store, key, { files: others }, `Deleted ${old}.`);
    store.set({ dialog: undefined });
  }

  const render = (): TemplateResult =>
    html`<form @submit=${submit}>
      <label>
        File name
        <input
          class="code"
          autofocus
          required
          spellcheck="false"
          autocapitalize="off"
          placeholder="lib/parser.zig"
          .value=${old ?? ''}
        />
      </label>
      ${problem ? html`<p class="bad" role="alert">${problem}</p>` : nothing}
      <div class="line ends">
        ${old ? html`<button type="button" class="bad" @click=${remove}>Delete the file</button>` : nothing}
        <button class="primary">${old ? 'Rename' : 'Create'}</button>
      </div>
    </form>`;
  store.set({ dialog: { title: old ?? 'New file', render } });
}
