import { emphasize } from './emphasis.ts';
import { hide } from './hidden-lines.ts';
import {
  childrenOf,
  findAll,
  hasClass,
  isElement,
  textOf,
  type MarkupElement,
  type MarkupNode,
} from './nodes.ts';

const GUTTER_CLASS =
  /^(?:lnt?|line-?n(?:os?|odiv|umber)|line-numbers-(?:rows|wrapper)|(?:rouge-)?gutter|hljs-ln-numbers|blob-num)$/;
/** Chroma's and Pygments' line numbers have no class when the styles are inline. */
const GUTTER_STYLE = /user-select: ?none|padding-left: 5px; padding-right: 5px/;
const LINE_CLASS = /^(?:token-|code-)?line$/;
const NOTE_NUMBER = 'data-md-annotation-id';
const LINE_TAG = /^(?:div|li|p|tr)$/;
/** White space between the children of these only lays out the HTML. */
const LIST_TAG = /^(?:ol|table|tbody|tr|ul)$/;

/** Shiki, Pygments, Chroma, Docusaurus and Expressive Code each have their own classes. */
function emphasisOf(element: MarkupElement): string | undefined {
  if (hasClass(element, /^(?:remove|del)$/)) return '--';
  if (hasClass(element, /^(?:add|ins)$/)) return '++';
  const isTinted = /flex; ?background/.test(element.getAttribute('style') ?? '');
  return isTinted || hasClass(element, /^(?:hll?|mark|.*highlighted(?:-line)?)$/) ? 'highlight' : undefined;
}

function isNumberCell(element: MarkupElement): boolean {
  if (element.localName !== 'td') return false;
  const cells = childrenOf(element.parentElement!);
  return cells.length > 1 && cells[0] === element && /^[\d\s]*$/.test(textOf(element));
}

/** Line numbers, copy buttons and the other things that stand around the code, our own widget among them. */
export const isDecoration = (element: MarkupElement): boolean =>
  /^(?:button|script|style|svg|template)$/.test(element.localName) ||
  element.getAttribute('data-upgraded') !== null ||
  (element.localName === 'span' && element.getAttribute('aria-hidden') === 'true') ||
  (element.localName !== 'code' && hasClass(element, GUTTER_CLASS) && /^[\d\s.:]*$/.test(textOf(element))) ||
  (GUTTER_STYLE.test(element.getAttribute('style') ?? '') && /^[\d\s]*$/.test(textOf(element))) ||
  isNumberCell(element);

export const isHidden = (element: MarkupElement): boolean => element.getAttribute('hidden') !== null;

/** A line may end with a newline, a `<br>` or the end of its element. It is hidden if all of its code is. */
function linesOf(block: MarkupElement): { text: string; hidden: boolean; emphasis?: string }[] {
  let text = '';
  /** The same, with a NUL for each hidden character. */
  let masked = '';
  let lineEnded = true;
  let owesBreak = false;
  const emphasized: [start: number, end: number, kind: string][] = [];
  function write(more: string, hidden?: boolean): void {
    if (!more) return;
    const lineBreak = owesBreak && more[0] !== '\n' ? '\n' : '';
    text += lineBreak + more;
    masked += lineBreak + (hidden ? '\0'.repeat(more.length) : more);
    lineEnded = more.endsWith('\n');
    owesBreak = false;
  }
  function visit(node: MarkupNode, hidden?: boolean): void {
    if (!isElement(node)) return write(textOf(node), hidden);
    // "boring" is mdBook's word.
    hidden ||= node !== block && (isHidden(node) || hasClass(node, /^boring$/));
    if (node.localName === 'br') return write('\n', hidden);
    if (isDecoration(node)) return;
    // MkDocs swaps `(1)` in a comment, or all of `// (1)!`, for a note. Both forms must read the same.
    if (hasClass(node, /^md-annotation$/)) {
      const [number] = findAll(node, (each) => each.getAttribute(NOTE_NUMBER) !== null);
      return write(`${/\/\/.*$/.test(text) ? '' : '// '}(${number?.getAttribute(NOTE_NUMBER)})`, hidden);
    }
    const isLine = LINE_TAG.test(node.localName) || hasClass(node, LINE_CLASS);
    if (isLine && owesBreak) write('\n');
    const start = text.length;
    for (const child of LIST_TAG.test(node.localName) ? childrenOf(node) : node.childNodes)
      visit(child, hidden);
    const kind = node !== block && emphasisOf(node);
    if (kind) emphasized.push([start, text.length, kind]);
    if (isLine) owesBreak = text.length === start || !lineEnded;
  }
  visit(block);
  let end = 0;
  return text.split('\n').map((line) => ({
    emphasis: emphasized.find((range) => range[0] <= end && end < range[1])?.[2],
    text: line
      .replace(/\r$/, '')
      .replace(/\/\/ ?(\(\d+\))!$/, '// $1')
      .replace(/^\s+/, (indent) => indent.replaceAll('\u00a0', ' ')),
    hidden: /^\s*\0[\s\0]*$/.test(masked.slice(end, (end += line.length + 1))),
  }));
}

function commonStart(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.slice(0, length);
}

/** The file that a block shows, without the blank lines around it or the indentation of the HTML. */
export function blockText(block: MarkupElement): string {
  const lines = linesOf(block);
  const isFilled = ({ text }: { text: string }): boolean => /\S/.test(text);
  const indents = lines.filter(isFilled).map(({ text }) => /^[ \t]*/.exec(text)![0]);
  const { length } = indents.reduce(commonStart, indents[0] ?? '');
  return lines
    .slice(lines.findIndex(isFilled), lines.findLastIndex(isFilled) + 1)
    .map(({ text, hidden, emphasis }) =>
      (hidden ? hide : String)(`${emphasize(text.slice(length), emphasis)}\n`),
    )
    .join('');
}
