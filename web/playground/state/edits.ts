import type { FileContent, Input } from '../../../common/schema/program.ts';
import { messageOf } from '../../wording.ts';
import { newKey, replacing, unusedName, type PenProgram, type PenVariant } from '../pen.ts';
import type { Store } from './store.ts';

export const variantOf = (store: Store, key?: number): PenVariant | undefined =>
  store.pen.variants.find((variant) => variant.key === key);

export const shownVariantOf = (store: Store): PenVariant =>
  variantOf(store, store.shownVariant) ?? store.pen.variants[0]!;

export function editProgram(store: Store, key: number, change: Partial<PenProgram>, removal?: string): void {
  const variant = variantOf(store, key);
  if (!variant) return;
  store.edit(
    { variants: replacing(store.pen.variants, key, { program: { ...variant.program, ...change } }) },
    removal,
  );
}

export function writeFiles(
  store: Store,
  key: number,
  files: Record<string, FileContent>,
  removal?: string,
): void {
  editProgram(store, key, { files: { ...variantOf(store, key)?.program.files, ...files } }, removal);
}

export function editInput(store: Store, key: number, change: Partial<Input>): void {
  const { inputs } = store.pen;
  const input = { ...inputs.find((candidate) => candidate.key === key)?.input, ...change };
  store.edit({ inputs: replacing(inputs, key, { input }) });
}

/** A new variant starts as a copy, since it will differ from the one beside it in only a few lines. */
export function addVariant(store: Store): void {
  const { variants } = store.pen;
  const added = {
    key: newKey(),
    name: unusedName('Variant', variants),
    program: shownVariantOf(store).program,
  };
  store.edit({ variants: [...variants, added] });
  store.set({ shownVariant: added.key });
}

export function addInput(store: Store): void {
  const { inputs } = store.pen;
  store.edit({ inputs: [...inputs, { key: newKey(), name: unusedName('Input', inputs), input: {} }] });
}

export async function formatFile(store: Store, key: number, file: string): Promise<void> {
  const current = (): FileContent | undefined => variantOf(store, key)?.program.files[file];
  const before = current();
  if (typeof before !== 'string') return;
  try {
    const { ok, source, diagnostics } = await store.connection.client.format(before);
    // The reply is for older text, and would overwrite what was typed since.
    if (current() !== before) return;
    const cause = diagnostics[0] && ` Line ${diagnostics[0].line}: ${diagnostics[0].message}`;
    if (!ok) store.set({ notice: { text: `${file} cannot be formatted.${cause ?? ''}`, problem: true } });
    else if (source === before) store.set({ notice: { text: `${file} is already formatted.` } });
    else writeFiles(store, key, { [file]: source });
  } catch (error) {
    const action = { label: 'Try again', run: () => formatFile(store, key, file) };
    store.set({ notice: { text: messageOf(error), problem: true, action } });
  }
}
