import { isDecoration, isHidden } from './block-text.ts';
import { childrenOf, findAll, hasClass, lineage, textOf, type MarkupElement } from './nodes.ts';

const ZIG_CLASS = /^(?:language|lang|highlight|highlight-source)-zig$/i;
const WRAPPER_TAG = /^(?:div|figure|table|tbody|tr|td)$/;
const WRAPPER_CLASS =
  /highlight|chroma|codehilite|sourceCode|language-|code-?(?:block|toolbar)|expressive-code/i;
const TITLE_CLASS = /^(?:filename|title|codeBlockTitle.*)$/;
const PROSE_TAG = /^(?:p|h\d|ul|ol|dl|img|figcaption|blockquote)$/;

export const isPre = ({ localName }: MarkupElement): boolean => localName === 'pre';

export const isWidget = ({ localName }: MarkupElement): boolean =>
  localName === 'zig-snippet' || localName === 'zig-compare';

/** The `<pre>` elements that hold code, and not line numbers. */
export const codeBlocksIn = (root: MarkupElement): MarkupElement[] => findAll(root, isPre, isDecoration);

/** Where a generator may have put a block's attributes, nearest first: its `<code>`, itself, its wrappers. */
export const carriersOf = (pre: MarkupElement, outermost: MarkupElement): MarkupElement[] => [
  ...childrenOf(pre).filter(({ localName }) => localName === 'code'),
  ...lineage(pre, outermost),
];

export const firstAttribute = (carriers: MarkupElement[], name: string): string | null =>
  carriers.map((carrier) => carrier.getAttribute(name)).find((value) => value !== null) ?? null;

/** The outermost of the elements that a highlighter put around this one block. */
function wrapperOf(pre: MarkupElement): MarkupElement {
  const isContent = (element: MarkupElement): boolean =>
    isPre(element) || (PROSE_TAG.test(element.localName) && !hasClass(element, /^header$/));
  let wrapper = pre;
  for (const ancestor of lineage(pre).slice(1)) {
    if (!WRAPPER_TAG.test(ancestor.localName) || findAll(ancestor, isContent, isDecoration).length > 1) break;
    if (hasClass(ancestor, WRAPPER_CLASS)) wrapper = ancestor;
  }
  return wrapper;
}

/** Hugo gives the title as an attribute, and the others in an element. */
function titleOf(wrapper: MarkupElement): string | null {
  const [title] = findAll(wrapper, (element) => hasClass(element, TITLE_CLASS), isPre);
  return (title ? textOf(title).trim() : wrapper.getAttribute('title')) || null;
}

const namesZig = (element: MarkupElement): boolean =>
  hasClass(element, ZIG_CLASS) ||
  (!WRAPPER_TAG.test(element.localName) && hasClass(element, /^zig$/)) ||
  ['data-lang', 'data-language', 'lang'].some((name) => element.getAttribute(name)?.toLowerCase() === 'zig');

export interface ZigBlock {
  pre: MarkupElement;
  /** All that the widget stands in for. */
  wrapper: MarkupElement;
  /** It has `data-no-run`, or something around it has. */
  isLeftAlone: boolean;
  /** A widget's attribute, as the block gives it with `data-` in front. */
  attribute(name: string): string | null;
}

/** A `<pre>` that is Zig, shown, and outside any widget. */
export function zigBlockOf(pre: MarkupElement): ZigBlock | undefined {
  const ancestors = lineage(pre).slice(1);
  if (isHidden(pre) || ancestors.some((ancestor) => isWidget(ancestor) || isPre(ancestor))) return undefined;
  const everything = carriersOf(pre, ancestors.at(-1) ?? pre);
  if (!everything.some(namesZig)) return undefined;
  const wrapper = wrapperOf(pre);
  const carriers = carriersOf(pre, wrapper);
  if (!carriers.some(namesZig) || carriers.some(isDecoration)) return undefined;
  return {
    pre,
    wrapper,
    isLeftAlone: firstAttribute(everything, 'data-no-run') !== null,
    attribute: (name) =>
      firstAttribute(name === 'no-run' ? everything : carriers, `data-${name}`) ??
      (name === 'name' ? titleOf(wrapper) : null),
  };
}
