import { BUILD_SCRIPT, ROOT_FILE } from '../schema/file-names.ts';
import { blockText, isDecoration, isHidden } from './block-text.ts';
import { hasDirectives, readDirectives, type Directives } from './directives.ts';
import { carriersOf, codeBlocksIn, firstAttribute, isPre } from './find-blocks.ts';
import { findAll, type MarkupElement } from './nodes.ts';

/** A file, or a part of one: hidden blocks may share a name with each other, and with one that is shown. */
export type DeclaredFile = { name: string; hidden?: boolean; directives?: Directives } & (
  { text: string } | { src: string }
);

export type FindById = (id: string) => MarkupElement | null | undefined;

export const readCode = (block: MarkupElement): { text: string; directives: Directives } =>
  readDirectives(blockText(block));

export const directivesOf = (files: DeclaredFile[]): Directives =>
  Object.assign({}, ...files.map(({ directives }) => directives));

/** Markdown has no ids, so a block may give its own in a directive. */
export const findByIdIn =
  (root: MarkupElement): FindById =>
  (id) =>
    findAll(root, (element) => element.getAttribute('id') === id)[0] ??
    codeBlocksIn(root).find((pre) => {
      const text = blockText(pre);
      // The mistakes of other blocks are not this one's.
      return (
        hasDirectives(text) &&
        text.includes('id=') &&
        text.includes(id) &&
        readDirectives(text).directives.id === id
      );
    });

/** The HTML parser ends a paragraph at a `<pre>`, and with it any widget that the paragraph holds. */
export const noCode = (widget: MarkupElement): Error =>
  new Error(
    `There is no code. ${
      widget.parentElement?.localName === 'p'
        ? 'A <pre> cannot be inside a <p>. In Markdown, put each tag on a line of its own.'
        : 'Give a <pre>, a src or a snippet.'
    }`,
  );

/** The files of a `<zig-snippet>`, of a block, or of the wrapper of one. */
export function readFiles(holder: MarkupElement): DeclaredFile[] {
  // Further down, a hidden element is more likely a highlighter's tooltip than code.
  const isBlock = (element: MarkupElement): boolean =>
    isPre(element) || (element.parentElement === holder && isHidden(element) && !codeBlocksIn(element)[0]);
  const blocks = codeBlocksIn(holder)[0] ? findAll(holder, isBlock, isDecoration) : [];
  const files = blocks.map((block): DeclaredFile => {
    const carriers = carriersOf(block, holder);
    const src = firstAttribute(carriers, 'data-src');
    const name = firstAttribute(carriers, 'data-file') || ROOT_FILE;
    const hidden = carriers.slice(0, -1).some(isHidden);
    return { name, hidden, ...(src ? { src } : readCode(block)) };
  });
  const src = holder.getAttribute('src');
  // A root block beside `src` is what readers without JavaScript get.
  if (src)
    return [{ name: ROOT_FILE, src }, ...files.filter(({ name, hidden }) => hidden || name !== ROOT_FILE)];
  const shown = files.filter(({ hidden }) => !hidden).map(({ name }) => name);
  const repeated = shown.find((name, index) => shown.indexOf(name) < index);
  if (repeated) throw new Error(`Two blocks are both ${repeated}. Name each further file with data-file.`);
  if (files.some(({ name }) => name === ROOT_FILE || name === BUILD_SCRIPT)) return files;
  if (files.length) throw new Error(`There is no ${ROOT_FILE}. Leave data-file off the root's block.`);
  const code = readCode(holder);
  if (code.text) return [{ name: ROOT_FILE, ...code }];
  throw noCode(holder);
}

/** The files of the block with this id, after those of the blocks that it extends in turn. */
export function readBases(id: string | null, byId: FindById, seen: string[] = []): DeclaredFile[][] {
  if (!id) return [];
  const base = byId(id);
  if (!base) throw new Error(`extends="${id}" names no element of the page.`);
  if (seen.includes(id)) throw new Error(`extends="${id}" leads in a circle.`);
  const carriers = carriersOf(codeBlocksIn(base)[0] ?? base, base);
  const files = readFiles(base);
  const next =
    directivesOf(files).extends ?? base.getAttribute('extends') ?? firstAttribute(carriers, 'data-extends');
  return [...readBases(next, byId, [...seen, id]), files];
}
