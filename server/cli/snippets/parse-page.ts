import { isUtf8 } from 'node:buffer';
import { parse, type DefaultTreeAdapterTypes as Tree, type Token } from 'parse5';
import {
  ELEMENT_NODE,
  TEXT_NODE,
  type MarkupElement,
  type MarkupNode,
} from '../../../common/markup/nodes.ts';

export interface PageElement extends MarkupElement {
  /** Missing for an element that the page only implies, such as an unwritten `<head>`. */
  readonly location: Token.ElementLocation | null | undefined;
}

export interface ParsedPage {
  root: PageElement;
  text: string;
  /** The one that turns `text` back into the same bytes. Latin-1 stands for any encoding that is not UTF-8. */
  encoding: 'utf8' | 'latin1';
}

function adapt(element: Tree.Element, parentElement: PageElement | null): PageElement {
  const childNodes: MarkupNode[] = [];
  const adapted: PageElement = {
    nodeType: ELEMENT_NODE,
    nodeValue: null,
    localName: element.tagName,
    childNodes,
    parentElement,
    location: element.sourceCodeLocation,
    getAttribute: (wanted) => element.attrs.find(({ name }) => name === wanted)?.value ?? null,
    getAttributeNames: () => element.attrs.map(({ name }) => name),
  };
  // A template's content is not on the page, but a script may put it there.
  for (const child of ('content' in element ? (element as Tree.Template).content : element).childNodes) {
    if ('tagName' in child) childNodes.push(adapt(child, adapted));
    else if ('value' in child) childNodes.push({ nodeType: TEXT_NODE, nodeValue: child.value });
  }
  return adapted;
}

/** Parses as a browser does. The locations index `text`, so that a page can be changed without reprinting it. */
export function parsePage(bytes: Buffer): ParsedPage {
  const encoding = isUtf8(bytes) ? 'utf8' : 'latin1';
  const text = bytes.toString(encoding);
  // A browser drops a byte-order mark before it parses. A space in its place keeps the offsets.
  const document = parse(text.replace(/^\uFEFF/, ' '), { sourceCodeLocationInfo: true });
  const root = document.childNodes.find((node) => 'tagName' in node)!;
  return { root: adapt(root, null), text, encoding };
}

export const locationOf = (element: MarkupElement): PageElement['location'] =>
  (element as PageElement).location;
