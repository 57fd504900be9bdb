import { childrenOf, hasClass, isElement, textOf, type MarkupElement, type MarkupNode } from './nodes.ts';

const GUTTER_CLASS =
  /^(?:lnt?|line-?n(?:os?|odiv|umber)|line-numbers-(?:rows|wrapper)|(?:rouge-)?gutter|hljs-ln-numbers|blob-num)$/;
/** Chroma's and Pygments' line numbers have no class when the styles are inline. */
const GUTTER_STYLE = /user-select: ?none|padding-left: 5px; padding-right: 5px/;
const LINE_CLASS = /^(?:token-|code-)?line$/;
const LINE_TAG = /^(?:div|li|p|tr)$/;
/** White space between the children of these only lays out the HTML. */
const LIST_TAG = /^(?:ol|table|tbody|tr|ul)$/;

function isNumberCell(element: MarkupElement): boolean {
  if (element.localName !== 'td') return false;
  const cells = childrenOf(element.parentElement!);
  return cells.length > 1 && cells[0] === element && /^[\d\s]*$/.test(textOf(element));
}

/** Line numbers, copy buttons and the other things that a highlighter puts around the code. */
export const isDecoration = (element: MarkupElement): boolean =>
  /^(?:button|script|style|svg|template)$/.test(element.localName) ||
  (element.localName === 'span' && element.getAttribute('aria-hidden') === 'true') ||
  (element.localName !== 'code' && hasClass(element, GUTTER_CLASS) && /^[\d\s.:]*$/.test(textOf(element))) ||
  (GUTTER_STYLE.test(element.getAttribute('style') ?? '') && /^[\d\s]*$/.test(textOf(element))) ||
  isNumberCell(element);

/** The text as it is shown: a line may end with a newline, a `<br>` or the end of its element. */
function shownText(block: MarkupElement): string {
  let text = '';
  let lineEnded = true;
  let owesBreak = false;
  function write(more: string): void {
    if (!more) return;
    text += owesBreak && more[0] !== '\n' ? `\n${more}` : more;
    lineEnded = more.endsWith('\n');
    owesBreak = false;
  }
  function visit(node: MarkupNode): void {
    if (!isElement(node)) return write(textOf(node));
    if (node.localName === 'br') return write('\n');
    if (isDecoration(node)) return;
    const isLine = LINE_TAG.test(node.localName) || hasClass(node, LINE_CLASS);
    if (isLine && owesBreak) write('\n');
    const start = text.length;
    for (const child of LIST_TAG.test(node.localName) ? childrenOf(node) : node.childNodes) visit(child);
    if (isLine) owesBreak = text.length === start || !lineEnded;
  }
  visit(block);
  return text;
}

function commonStart(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.slice(0, length);
}

/** The file that a block shows, without the blank lines around it or the indentation of the HTML. */
export function blockText(block: MarkupElement): string {
  const lines = shownText(block)
    .split(/\r?\n/)
    .map((line) => line.replace(/^\s+/, (indent) => indent.replaceAll('\u00a0', ' ')));
  const isFilled = (line: string): boolean => /\S/.test(line);
  const indents = lines.filter(isFilled).map((line) => /^[ \t]*/.exec(line)![0]);
  const { length } = indents.reduce(commonStart, indents[0] ?? '');
  return lines
    .slice(lines.findIndex(isFilled), lines.findLastIndex(isFilled) + 1)
    .map((line) => `${line.slice(length)}\n`)
    .join('');
}
