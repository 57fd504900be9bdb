// As much of the DOM as reading a page needs. A browser's nodes fit it, and a parser's are adapted to it,
// so that the widget and `zigpen build` see the same code.

export interface MarkupNode {
  readonly nodeType: number;
  readonly nodeValue: string | null;
}

export interface MarkupElement extends MarkupNode {
  readonly localName: string;
  readonly childNodes: Iterable<MarkupNode>;
  readonly parentElement: MarkupElement | null;
  getAttribute(name: string): string | null;
  getAttributeNames(): string[];
}

export const ELEMENT_NODE = 1;
export const TEXT_NODE = 3;

export const isElement = (node: MarkupNode): node is MarkupElement => node.nodeType === ELEMENT_NODE;

export const childrenOf = (element: MarkupElement): MarkupElement[] =>
  [...element.childNodes].filter(isElement);

export const hasClass = (element: MarkupElement, pattern: RegExp): boolean =>
  (element.getAttribute('class') ?? '').split(/\s+/).some((name) => pattern.test(name));

export function textOf(node: MarkupNode): string {
  if (isElement(node)) return [...node.childNodes].map(textOf).join('');
  return node.nodeType === TEXT_NODE ? node.nodeValue! : '';
}

/** `element` and its ancestors, nearest first, as far as `last` or else the root. */
export function lineage(element: MarkupElement, last?: MarkupElement): MarkupElement[] {
  const parent = element === last ? null : element.parentElement;
  return [element, ...(parent ? lineage(parent, last) : [])];
}

/** The outermost descendants that match, leaving out whatever is inside one that is `skipped`. */
export function findAll(
  root: MarkupElement,
  matches: (element: MarkupElement) => boolean,
  skipped?: (element: MarkupElement) => boolean,
): MarkupElement[] {
  return childrenOf(root).flatMap((child) => {
    if (skipped?.(child)) return [];
    return matches(child) ? [child] : findAll(child, matches, skipped);
  });
}
