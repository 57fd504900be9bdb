import { html, nothing, type TemplateResult } from 'lit';
import { BUILD_SCRIPT, ROOT_FILE } from '../../../common/schema/file-names.ts';
import { isProject } from '../../../common/schema/is-project.ts';
import { fileLimitOf } from '../../../common/schema/rules.ts';
import { fileNameFault, foldersOf } from '../../../common/text/file-names.ts';
import type { PenProgram } from '../pen.ts';
import { offerBuildScript } from '../state/project-actions.ts';
import { editProgram, variantOf } from '../state/edits.ts';
import type { Store } from '../state/store.ts';

/** The file that cannot be renamed or deleted. */
export const essentialFileOf = (program: PenProgram): string =>
  isProject(program) ? BUILD_SCRIPT : ROOT_FILE;

function problemWith(name: string, others: string[], limit: number): string {
  const taken = [name, ...foldersOf(name)].find((each) => others.includes(each));
  if (taken) return `There is already a file called ${taken}.`;
  if (others.some((other) => other.startsWith(`${name}/`)))
    return `There is already a folder called ${name}.`;
  if (others.length >= limit) return `A program may have ${limit} files at most.`;
  const fault = fileNameFault(name);
  return fault ? `That name ${fault}.` : '';
}

/** Makes a file or, given `old`, renames or deletes that one. With "/" at its end, `old` is a folder. */
export function showFileDialog(store: Store, key: number, show: (name: string) => void, old?: string): void {
  const { program } = variantOf(store, key)!;
  const { files, modules } = program;
  const isFolder = old?.endsWith('/');
  const isMeant = (file: string): boolean => (isFolder ? file.startsWith(old!) : file === old);
  const others = Object.fromEntries(Object.entries(files).filter(([file]) => !isMeant(file)));
  let problem = '';

  function submit(event: SubmitEvent): void {
    event.preventDefault();
    const typed = (event.target as HTMLFormElement).querySelector('input')!.value.trim();
    const name = isFolder ? typed.replace(/\/?$/, '/') : typed;
    const renamed = (file: string): string => (isMeant(file) ? name + file.slice(old!.length) : file);
    const names = old ? Object.keys(files).filter(isMeant).map(renamed) : [name];
    problem =
      names.map((each) => problemWith(each, Object.keys(others), fileLimitOf(program))).find(Boolean) ?? '';
    if (problem) return store.set({});
    const entries = Object.entries(files).map(([file, content]) => [renamed(file), content]);
    editProgram(store, key, {
      files: Object.fromEntries(old ? entries : [...entries, [name, '']]),
      modules:
        modules &&
        Object.fromEntries(Object.entries(modules).map(([module, file]) => [module, renamed(file)])),
    });
    show(names[0]!);
    store.set({ dialog: undefined });
    if (name === BUILD_SCRIPT) offerBuildScript(store, key);
  }

  function remove(): void {
    editProgram(store, key, { files: others }, `Deleted ${old}.`);
    store.set({ dialog: undefined });
  }

  const render = (): TemplateResult =>
    html`<form @submit=${submit}>
      <label>
        ${isFolder ? 'Folder' : 'File'} name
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
        ${old ? html`<button type="button" class="bad" @click=${remove}>Delete the ${isFolder ? 'folder' : 'file'}</button>` : nothing}
        <button class="primary">${old ? 'Rename' : 'Create'}</button>
      </div>
    </form>`;
  store.set({ dialog: { title: old ?? 'New file', render } });
}
