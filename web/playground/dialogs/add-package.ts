import { html, nothing, type TemplateResult } from 'lit';
import { isProject } from '../../../common/schema/is-project.ts';
import { BUILD_DIALECTS } from '../../../releases/build-dialects.ts';
import { messageOf } from '../../wording.ts';
import { replacing } from '../pen.ts';
import { releaseOf, variantOf } from '../state/edits.ts';
import type { Store } from '../state/store.ts';
import { withPackage } from '../project/add-package.ts';
import { packageNameOf } from '../state/project-actions.ts';

export function showAddPackage(store: Store, key: number): void {
  let fetching = false;
  let problem = '';

  async function add(typed: string): Promise<void> {
    const { id } = releaseOf(store, key);
    // A library's README usually gives the whole command.
    const url = typed.replace(/^(?:\$\s*)?zig fetch\s+|--save\S*/g, '').replace(/^[\s"']+|[\s"']+$/g, '');
    const added = await store.connection.client.addPackage(url, { zig: id });
    // Closing the dialog cancels.
    if (store.dialog !== dialog) return;
    const before = variantOf(store, key)!.program;
    const { program, report } = withPackage(before, added, packageNameOf(store, key), BUILD_DIALECTS[id]!);
    store.edit({ variants: replacing(store.pen.variants, key, { program }) }, report);
    store.set({ dialog: undefined });
  }

  async function submit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    if (fetching) return;
    [fetching, problem] = [true, ''];
    store.set({});
    const { value } = (event.target as HTMLFormElement).querySelector('input')!;
    await add(value.trim()).catch((error: unknown) => (problem = messageOf(error)));
    fetching = false;
    store.set({});
  }

  const becomesProject = !isProject(variantOf(store, key)!.program);
  const render = (): TemplateResult =>
    html`<form @submit=${submit}>
      <label>
        URL of an archive or a Git repository
        <input
          class="code"
          autofocus
          required
          spellcheck="false"
          autocapitalize="off"
          placeholder="git+https://github.com/OWNER/NAME#TAG"
        />
      </label>
      <p class="muted">
        The server fetches it. It is then named in build.zig.zon, and imported in build.zig.
        ${becomesProject ? 'This program gets both files, and becomes a project.' : nothing}
      </p>
      ${problem ? html`<p class="bad" role="alert">${problem}</p>` : nothing}
      <div class="line ends">
        <button class="primary">${fetching ? html`<span class="spinner"></span> Fetching…` : 'Add'}</button>
      </div>
    </form>`;
  const dialog = { title: 'Add a package', render };
  store.set({ dialog });
}
