import fs from 'node:fs';
import { findAll, type MarkupElement } from '../../../common/markup/nodes.ts';
import { locationOf, type ParsedPage } from '../snippets/parse-page.ts';
import type { Addresses } from './website.ts';
import { WIDGET_FOLDER } from './widget-folder.ts';

const SCRIPT = `${WIDGET_FOLDER}/embed.js`;

interface Splice {
  start: number;
  end: number;
  text: string;
}

const srcOf = (tag: MarkupElement): string => tag.getAttribute('src') ?? '';
const isOurCopy = (tag: MarkupElement): boolean => `/${srcOf(tag)}`.split(/[?#]/)[0]!.endsWith(`/${SCRIPT}`);

/** The tags that load the widget. Other products' scripts are also called embed.js. */
export function widgetScripts({ root }: ParsedPage, addresses: Addresses): MarkupElement[] {
  const candidates = findAll(root, ({ localName }) => localName === 'script').filter((tag) => {
    if (tag.getAttribute('type') !== 'module' || !/(?:^|\/)embed\.js(?:[?#]|$)/.test(srcOf(tag)))
      return false;
    return isOurCopy(tag) || !isWebsiteFile(srcOf(tag), addresses);
  });
  const marked = candidates.filter(
    (tag) => isOurCopy(tag) || (tag.getAttribute('data-upgrade') ?? tag.getAttribute('data-server')) !== null,
  );
  return marked.length ? marked : candidates;
}

function isWebsiteFile(src: string, addresses: Addresses): boolean {
  try {
    return fs.existsSync(addresses.fileOf(src) ?? '');
  } catch {
    return false;
  }
}

/** The server that a tag names, or that it loads the script from. */
export function serverOf(tag: MarkupElement | undefined): string | undefined {
  if (!tag) return undefined;
  const isServed = !isOurCopy(tag) && /^(?:https?:)?\/.*\//i.test(srcOf(tag));
  return (
    tag.getAttribute('data-server') ||
    (isServed ? srcOf(tag).replace(/\/embed\.js(?:[?#].*)?$/, '') : undefined)
  );
}

/** In ASCII, which suits a page of any encoding. */
const attribute = (name: string, value: string): string =>
  `${name}="${value.replace(/[^ -~]|["&<>]/gu, (character) => `&#${character.codePointAt(0)};`)}"`;

/** Gives attributes these values, or with `undefined` takes them away. */
function setAttributes(
  text: string,
  tag: MarkupElement,
  values: Record<string, string | undefined>,
): Splice[] {
  const places = locationOf(tag)!.attrs!;
  return Object.entries(values).flatMap(([name, value]) => {
    if (value === (tag.getAttribute(name) ?? undefined)) return [];
    const { startOffset: start = places.src!.endOffset, endOffset: end = start } = places[name] ?? {};
    if (value !== undefined) return { start, end, text: (places[name] ? '' : ' ') + attribute(name, value) };
    return { start: text[start - 1] === ' ' ? start - 1 : start, end, text: '' };
  });
}

/** The end of the head, or where there is none, the start of the first widget's part of the body. */
function placeForScript({ root }: ParsedPage, firstWidget: MarkupElement): number {
  const [head] = findAll(root, ({ localName }) => localName === 'head');
  const headEnd = head && locationOf(head)?.endTag?.startOffset;
  let outermost = firstWidget;
  for (let at: MarkupElement | null = firstWidget; at && at.localName !== 'body'; at = at.parentElement) {
    if (locationOf(at)) outermost = at;
  }
  return headEnd ?? locationOf(outermost)!.startOffset;
}

export interface ScriptChange {
  page: ParsedPage;
  addresses: Addresses;
  scripts: MarkupElement[];
  firstWidget: MarkupElement;
  server: string | undefined;
  /** The release to name for the whole page. Without it, the tag keeps the one that it has. */
  zig: string | undefined;
}

/** The page's text, loading the site's copy of the widget. Nothing outside the script's tag changes. */
export function withLocalScript({
  page,
  addresses,
  scripts,
  firstWidget,
  server,
  zig,
}: ScriptChange): string {
  const { text } = page;
  const src = addresses.hrefTo(SCRIPT);
  if (new Set(scripts.map((tag) => addresses.resolve(srcOf(tag)).origin)).size > 1) {
    throw new Error("It loads embed.js from several hosts. Give zigpen's tag a data-server attribute.");
  }
  if (!scripts.length) {
    const at = placeForScript(page, firstWidget);
    const attributes = [
      attribute('src', src),
      ...(server ? [attribute('data-server', server)] : []),
      ...(zig ? [attribute('data-zig', zig)] : []),
    ];
    return `${text.slice(0, at)}<script type="module" ${attributes.join(' ')}></script>${text.slice(at)}`;
  }
  // A template that already points to the copy from the root knows best where the site is served.
  const isSettled = (tag: MarkupElement): boolean => isOurCopy(tag) && /^(?:\/|https?:)/i.test(srcOf(tag));
  return scripts
    .flatMap((tag) =>
      setAttributes(text, tag, {
        ...(isSettled(tag) ? {} : { src, integrity: undefined }),
        'data-server': server,
        ...(zig && { 'data-zig': zig }),
      }),
    )
    .sort((a, b) => b.start - a.start || b.end - a.end)
    .reduce((all, splice) => all.slice(0, splice.start) + splice.text + all.slice(splice.end), text);
}
