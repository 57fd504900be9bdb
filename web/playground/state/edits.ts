import { ROOT_FILE } from '../../../common/schema/file-names.ts';
import type { FileContent, Input } from '../../../common/schema/program.ts';
import { DEFAULT_RELEASE, findRelease, type Release } from '../../../releases/table.ts';
import { messageOf } from '../../wording.ts';
import {
  blankPen,
  newKey,
  replacing,
  unusedName,
  type PenInput,
  type PenProgram,
  type PenVariant,
} from '../pen.ts';
import type { Store } from './store.ts';

export const variantOf = (store: Store, key?: number): PenVariant | undefined =>
  store.pen.variants.find((variant) => variant.key === key);

export const shownVariantOf = (store: Store): PenVariant =>
  variantOf(store, store.shownVariant) ?? store.pen.variants[0]!;

/** The release that a variant names or, for `auto` and `latest`, the one that the server last used. */
export const releaseOf = (store: Store, key: number): Release =>
  findRelease(variantOf(store, key)?.program.zig) ??
  findRelease(store.analyses.of(key).zig ?? store.served.latest) ??
  DEFAULT_RELEASE;

export function editProgram(store: Store, key: number, change: Partial<PenProgram>, removal?: string): void {
  const variant = variantOf(store, key);
  if (!variant) return;
  store.edit(
    { variants: replacing(store.pen.variants, key, { program: { ...variant.program, ...change } }) },
    removal,
  );
}

export function editAndRun(store: Store, key: number, change: Partial<PenProgram>): void {
  editProgram(store, key, change);
  void store.run();
}

export function writeFiles(
  store: Store,
  key: number,
  files: Record<string, FileContent>,
  removal?: string,
): void {
  editProgram(store, key, { files: { ...variantOf(store, key)?.program.files, ...files } }, removal);
}

const linesOf = (text: string): string[] =>
  text
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line.length > 3);

/** Whether one edit put another program in the place of this one: many of its lines are new. */
function isReplacement(before: string, after: string): boolean {
  const [old, fresh] = [new Set(linesOf(before)), linesOf(after)];
  const kept = fresh.filter((line) => old.has(line)).length;
  return fresh.length > 1 && kept < fresh.length * 0.6;
}

/** An edit in the editor. A program that is pasted over another may not want the pen that came with that. */
export function typeInto(store: Store, key: number, file: string, text: string): void {
  const { pen } = store;
  const before = variantOf(store, key)?.program.files[file];
  writeFiles(store, key, { [file]: text });
  const hasBaggage = pen.description || pen.inputs.some(({ input }) => Object.values(input).some(Boolean));
  if (file !== ROOT_FILE || !hasBaggage || store.notice || !isReplacement(String(before), text)) return;
  const run = (): void => store.edit(blankPen(store.served.latest, text), 'This is now a pen of its own.');
  store.set({
    notice: {
      text: `This still has the description and inputs of “${pen.title}”.`,
      action: { label: 'Keep only my code', run },
    },
  });
}

export function removeInput(store: Store, { key, name }: PenInput): void {
  const others = store.pen.inputs.filter((other) => other.key !== key);
  // A run needs an input, so the last one gives way to an empty one.
  store.edit(
    { inputs: others.length ? others : [{ key: newKey(), name: 'Input 1', input: {} }] },
    `Removed “${name}”.`,
  );
}

export function editInput(store: Store, key: number, change: Partial<Input>, undoable?: string): void {
  const { inputs } = store.pen;
  const input = { ...inputs.find((candidate) => candidate.key === key)?.input, ...change };
  store.edit({ inputs: replacing(inputs, key, { input }) }, undoable);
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
    const { ok, source, diagnostics } = await store.connection.client.format(before, {
      zig: releaseOf(store, key).id,
    });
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
