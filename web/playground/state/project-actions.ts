// What the page does with a whole project.
import { BUILD_SCRIPT } from '../../../common/schema/file-names.ts';
import { isProject } from '../../../common/schema/is-project.ts';
import { BUILD_DIALECTS } from '../../../releases/build-dialects.ts';
import { download } from '../../download.ts';
import { messageOf } from '../../wording.ts';
import { replacing, toPen, type PenProgram } from '../pen.ts';
import { editProgram, releaseOf, variantOf } from './edits.ts';
import type { Store } from './store.ts';
import { toProject } from '../project/to-project.ts';
import { identifierOf } from '../project/write-manifest.ts';

/** What a variant is called as a package, a folder and an executable. */
export function packageNameOf(store: Store, key: number): string {
  const { title, variants } = store.pen;
  return identifierOf((variants.length > 1 ? variantOf(store, key)!.name : title).toLowerCase());
}

export function makeProject(store: Store, key: number): void {
  const dialect = BUILD_DIALECTS[releaseOf(store, key).id]!;
  const program = toProject(variantOf(store, key)!.program, packageNameOf(store, key), dialect);
  store.edit({ variants: replacing(store.pen.variants, key, { program }) }, `${BUILD_SCRIPT} now builds it.`);
}

/** For a program that has just been given a build.zig, which is not run unless the user says so. */
export function offerBuildScript(store: Store, key: number): void {
  if (isProject(variantOf(store, key)!.program)) return;
  const action = { label: `Use ${BUILD_SCRIPT}`, run: () => makeProject(store, key) };
  store.set({ notice: { text: 'main.zig is still compiled directly.', action } });
}

/** In a comparison of projects it takes the variant's place. Anywhere else it becomes a pen of its own. */
export function openProject(store: Store, key: number, title: string, files: PenProgram['files']): void {
  const variant = variantOf(store, key);
  if (variant && store.pen.variants.length > 1 && isProject(variant.program))
    return editProgram(store, key, { files, build: {} }, `Replaced the files of “${variant.name}”.`);
  history.pushState({}, '', store.home);
  store.open(toPen({ title, variants: [{ name: 'Variant 1', zig: 'auto', usize: 64, files, build: {} }] }));
  const { notice } = store;
  // No address names it, so it is saved at once.
  store.edit({});
  if (!store.unsaved) store.set({ notice });
}

export async function downloadZip(store: Store, key: number): Promise<void> {
  const { program } = variantOf(store, key)!;
  const [name, { id }] = [packageNameOf(store, key), releaseOf(store, key)];
  try {
    const { zipOf } = await import('../project/zip.ts');
    download(`${name}.zip`, zipOf(program, name, BUILD_DIALECTS[id]!));
  } catch (error) {
    store.set({ notice: { text: messageOf(error), problem: true } });
  }
}
