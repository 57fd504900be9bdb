import { utf8Decode } from '../text/bytes.ts';
import { BUILD_SCRIPT, ROOT_FILE } from '../schema/file-names.ts';
import type { Comparison, NamedInput, Variant } from '../schema/comparison.ts';
import type { FileContent, Program } from '../schema/program.ts';
import { emphasize, readEmphasis, type Emphasis } from './emphasis.ts';
import { hasEntry, lacksStd, STD_IMPORT } from '../syntax/entry.ts';
import { hide, readHidden } from './hidden-lines.ts';
import type { DeclaredFile } from './read-files.ts';
import type { Declaration, DeclaredVariant, Settings } from './read-widget.ts';

export type WidgetProgram = Omit<Program, 'source'> & { files: Record<string, FileContent> };

/** By file, the numbers of the lines that are shown only on request. */
export type HiddenLines = Record<string, readonly number[]>;

type ShownVariant = Omit<Variant, 'fail'> & {
  fail?: Variant['fail'] | Settings['fail'];
  hidden?: HiddenLines;
  emphasis?: Record<string, Emphasis>;
};

/** All that a widget shows and runs. It has at least one variant and one input. */
export interface WidgetContent {
  variants: {
    name: string;
    program: WidgetProgram;
    hidden: HiddenLines;
    emphasis?: Record<string, Emphasis>;
  }[];
  inputs: NamedInput[];
}

export interface Sources {
  /** The site's release, for code that names none. A shared snippet keeps its own. */
  zig?: string;
  file(src: string): Promise<Uint8Array>;
  snippet(id: string): Promise<Comparison>;
}

async function fetchText(src: string, sources: Sources): Promise<string> {
  const bytes = await sources.file(src);
  const text = utf8Decode(bytes);
  // Most files are plain UTF-8, and then the widget need not download the decoder.
  if (!/[\uFEFF\uFFFD]|(?![\t\n])\p{Cc}/u.test(text)) return text;
  const decoded = (await import('../text/decode-source.ts')).decodeSource(bytes);
  if (!decoded.ok) throw new Error(`${src}: ${decoded.message}`);
  return decoded.text;
}

async function fetchFiles(declared: DeclaredFile[], sources: Sources): Promise<Map<string, string>> {
  const texts = await Promise.all(
    declared.map((file) => ('text' in file ? file.text : fetchText(file.src, sources))),
  );
  const files = new Map<string, string>();
  declared.forEach(({ name, hidden }, index) => {
    const text = texts[index]!.replace(/.+/g, (line) => emphasize(line));
    const part = hidden ? hide(text.replace(/\n?$/, '\n')) : text;
    files.set(name, (files.get(name)?.replace(/\n?$/, '\n') ?? '') + part);
  });
  return files;
}

/** A step or an option in the markup replaces that one alone. */
function withSettings(shared: Variant, settings: Settings): ShownVariant {
  const { build } = settings;
  const options = { ...shared.build?.options, ...build?.options };
  return { ...shared, ...settings, ...(build && { build: { ...shared.build, ...build, options } }) };
}

async function wholeRoot(source: string, bases: string[], declared: DeclaredVariant): Promise<string> {
  // A page of whole programs need not download this.
  const isWhole = !bases.length && hasEntry(source);
  const root = isWhole ? source : (await import('./complete-root.ts')).completeRoot(source, bases, declared);
  const isAsWritten = declared.wrap === false && declared.settings.mode !== 'test';
  // At the end, so that no line moves.
  return !isAsWritten && lacksStd(root) ? root.replace(/\n?$/, '\n') + hide(STD_IMPORT) : root;
}

async function fetchVariant(declared: DeclaredVariant, sources: Sources): Promise<ShownVariant> {
  const { name, settings, snippet, files, bases } = declared;
  if (snippet) {
    const [shared] = (await sources.snippet(snippet)).variants;
    return { ...withSettings(shared!, settings), name: name || shared!.name };
  }
  // Each file of an earlier block is hidden, unless this block has its own of that name.
  const inherited = bases.map((base) => base.map((file) => ({ ...file, hidden: true })));
  const [own, ...earlier] = await Promise.all([files, ...inherited].map((each) => fetchFiles(each, sources)));
  const roots = earlier.map((base) => base.get(ROOT_FILE) ?? '');
  // A project has no main.zig.
  if (own!.has(ROOT_FILE)) own!.set(ROOT_FILE, await wholeRoot(own!.get(ROOT_FILE)!, roots, declared));
  const read = [own!, ...earlier, own!].flatMap((each) =>
    [...each].map(([file, marked]) => {
      const { text, hidden } = readHidden(marked);
      return { file, hidden, ...readEmphasis(text) };
    }),
  );
  const emphasized = read.flatMap(({ file, emphasis }) =>
    Object.keys(emphasis).length ? [[file, emphasis]] : [],
  );
  return {
    name,
    ...(sources.zig && { zig: sources.zig }),
    ...settings,
    files: Object.fromEntries(read.map(({ file, text }) => [file, text])),
    hidden: Object.fromEntries(read.map(({ file, hidden }) => [file, hidden])),
    emphasis: emphasized.length ? Object.fromEntries(emphasized) : undefined,
  };
}

async function fetchComparison(
  declaration: Declaration,
  sources: Sources,
): Promise<{ variants: ShownVariant[]; inputs?: NamedInput[] }> {
  const { snippet, settings, variants, compares } = declaration;
  if (!snippet) return { variants: await Promise.all(variants.map((each) => fetchVariant(each, sources))) };
  const shared = await sources.snippet(snippet);
  const shown = compares ? shared.variants : shared.variants.slice(0, 1);
  return { ...shared, variants: shown.map((variant) => withSettings(variant, settings)) };
}

/** Fetches what a declaration points to. The widget's own attributes outrank those of a shared snippet. */
export async function resolveWidget(declaration: Declaration, sources: Sources): Promise<WidgetContent> {
  const { variants, inputs } = await fetchComparison(declaration, sources);
  for (const each of variants)
    if (typeof each.fail === 'string') each.fail = (await import('./read-failure.ts')).readFailure(each.fail);
  return {
    variants: variants.map(
      ({ name, source, files, hidden = {}, emphasis, flow = declaration.compares, build, ...settings }) => ({
        name,
        hidden,
        emphasis,
        program: {
          ...(settings as Program),
          flow,
          // A page may use `data-step` and `data-options` on its blocks for its own purposes.
          ...(build && files?.[BUILD_SCRIPT] !== undefined && { build }),
          files: { ...(source !== undefined && { [ROOT_FILE]: source }), ...files },
        },
      }),
    ),
    inputs: (inputs?.length ? inputs : [{ name: '' }]).map((input) => ({
      ...input,
      ...declaration.input,
    })),
  };
}
