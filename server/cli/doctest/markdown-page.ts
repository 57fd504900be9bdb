// Markdown is turned into the HTML that a generator would make of its code, so that it is read as a page is.
import type { Code, Nodes } from 'mdast';
import { fromMarkdown } from 'mdast-util-from-markdown';
import { pairOf } from '../../../common/markup/directives.ts';
import { DIRECTIVES } from '../../../common/markup/read-widget.ts';
import { parseArgs } from '../../../common/text/words.ts';
import { parsePage, type ParsedPage } from '../snippets/parse-page.ts';

/** The HTML that can hold a block or say something about it. Other tags could hide what follows them. */
const RELEVANT_HTML = /^(?!\s*<!--).*<\/?(?:zig-snippet|zig-compare|pre|div)\b/is;

const escape = (text: string): string =>
  text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A generator's own words, such as a title, may hold a lone quote. */
function wordsOf(info: string): string[] {
  try {
    return parseArgs(info);
  } catch {
    return info.split(/\s+/);
  }
}

/** Generators write ```zig, ```zig:line-numbers, ```zig{2}, ```zig,no-run and ```{.zig expect=ok}. */
function blockOf({ lang, meta, value }: Code): string {
  const [, settings] = /^(?:\{ ?\.?)?zig(?![\w-])(.*)/is.exec(`${lang} ${meta ?? ''}`) ?? [];
  if (settings === undefined) return '';
  const bare = settings.replace(/"(?:[^"\\]|\\.)*"|'[^']*'|([{},])/g, (text, separator) =>
    separator ? ' ' : text,
  );
  const attributes = wordsOf(bare)
    .map((word) => pairOf(word.replace(/^data-/, '').replace(/^#/, 'id=')))
    // The rest of an info string is the generator's.
    .filter(([name]) => DIRECTIVES.includes(name) || /^(?:file|hidden|expect-[\w-]*)$/.test(name))
    // Starlight has a `wrap` of its own, for long lines.
    .filter(([name, given]) => name !== 'wrap' || /^(?:on|off)$/.test(given))
    .map(
      ([name, given]) =>
        ` ${/^(?:id|hidden)$/.test(name) ? '' : 'data-'}${name}="${escape(given).replaceAll('\n', '&#10;')}"`,
    );
  return `<pre class="language-zig"${attributes.join('')}>\n${escape(value)}</pre>`;
}

/** MDX and Vue let any tag close itself, and HTML does not. */
const withEndTags = (html: string): string => html.replace(/<(zig-\w+|pre|div)\b([^<>]*)\/>/g, '<$1$2></$1>');

const leavesOf = (node: Nodes): Nodes[] => ('children' in node ? node.children.flatMap(leavesOf) : [node]);

/** Each block starts on the line of its fence. */
export function parseMarkdown(markdown: string, isMdx: boolean): ParsedPage {
  // MkDocs and MDX indent fences inside their own containers. In MDX, a tag does not hide the Markdown after it.
  const disabled = ['codeIndented', ...(isMdx ? ['htmlFlow'] : [])];
  let html = '';
  let line = 1;
  for (const node of leavesOf(fromMarkdown(markdown, { extensions: [{ disable: { null: disabled } }] }))) {
    const part =
      node.type === 'code'
        ? blockOf(node)
        : node.type === 'html' && RELEVANT_HTML.test(node.value)
          ? withEndTags(node.value)
          : '';
    if (!part) continue;
    const added = '\n'.repeat(Math.max(0, node.position!.start.line - line)) + part;
    html += added;
    line += added.split('\n').length - 1;
  }
  return parsePage(Buffer.from(html));
}
