import { utf8Decode } from '../text/bytes.ts';
import { ROOT_FILE } from '../schema/program-files.ts';
import type { Comparison, NamedInput, Variant } from '../schema/comparison.ts';
import type { FileContent, Program } from '../schema/program.ts';
import type { Declaration, DeclaredVariant } from './read-widget.ts';

export type WidgetProgram = Omit<Program, 'source'> & { files: Record<string, FileContent> };

/** All that a widget shows and runs. It has at least one variant and one input. */
export interface WidgetContent {
  variants: { name: string; program: WidgetProgram }[];
  inputs: NamedInput[];
}

export interface Sources {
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

async function fetchVariant(declared: DeclaredVariant, sources: Sources): Promise<Variant> {
  const { name, settings, snippet, files } = declared;
  if (snippet) {
    const [shared] = (await sources.snippet(snippet)).variants;
    return { ...shared, name: name || shared!.name, ...settings };
  }
  const texts = files.map(async ([file, content]) => [
    file,
    'text' in content ? content.text : await fetchText(content.src, sources),
  ]);
  return { name, ...settings, files: Object.fromEntries(await Promise.all(texts)) };
}

async function fetchComparison(declaration: Declaration, sources: Sources): Promise<Comparison> {
  const { snippet, settings, variants, compares } = declaration;
  if (!snippet) return { variants: await Promise.all(variants.map((each) => fetchVariant(each, sources))) };
  const shared = await sources.snippet(snippet);
  const shown = compares ? shared.variants : shared.variants.slice(0, 1);
  return { ...shared, variants: shown.map((variant) => ({ ...variant, ...settings })) };
}

/** Fetches what a declaration points to. The widget's own attributes outrank those of a shared snippet. */
export async function resolveWidget(declaration: Declaration, sources: Sources): Promise<WidgetContent> {
  const { variants, inputs } = await fetchComparison(declaration, sources);
  return {
    variants: variants.map(({ name, source, files, flow = declaration.compares, ...settings }) => ({
      name,
      program: {
        ...settings,
        flow,
        files: { ...(source !== undefined && { [ROOT_FILE]: source }), ...files },
      },
    })),
    inputs: (inputs?.length ? inputs : [{ name: '' }]).map((input) => ({
      ...input,
      ...declaration.input,
    })),
  };
}
