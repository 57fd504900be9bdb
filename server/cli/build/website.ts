import path from 'node:path';
import { findAll } from '../../../common/markup/nodes.ts';
import type { ParsedPage } from '../snippets/parse-page.ts';

/** Stands for wherever the site is published, which its folder does not say. */
const WEBSITE_ORIGIN = 'https://site.invalid';

export interface Website {
  folder: string;
  /** The URL path of the folder, with a slash at each end. Undefined if not given. */
  base: string | undefined;
}

/** How one page's URLs and the site's files correspond. */
export interface Addresses {
  resolve(href: string): URL;
  /** The path of the file that `href` names, or nothing if that is on another site. */
  fileOf(href: string): string | undefined;
  hrefTo(name: string): string;
}

export function addressesOf({ folder, base }: Website, name: string, { root }: ParsedPage): Addresses {
  const home = base ?? '/';
  const [baseTag] = findAll(root, (tag) => tag.localName === 'base' && tag.getAttribute('href') !== null);
  const baseHref = baseTag?.getAttribute('href') ?? '';
  const own = new URL(home + name.split('/').map(encodeURIComponent).join('/'), WEBSITE_ORIGIN);
  const from = new URL(baseHref, own);
  if (base === undefined && /^(?:\/|https?:)/i.test(baseHref) && !from.pathname.match(/^\/[^/]*$/)) {
    throw new Error(`It has <base href="${baseHref}">. Say with --base where the folder is served.`);
  }
  return {
    resolve: (href) => new URL(href, from),
    fileOf(href) {
      const { origin, pathname } = new URL(href, from);
      if (origin !== from.origin) return undefined;
      const parts = pathname.startsWith(home) ? pathname.slice(home.length).split('/') : ['..'];
      const file = path.join(folder, ...parts.map(decodeURIComponent));
      if (file.startsWith(path.join(folder, path.sep))) return file;
      throw new Error(`${href} is outside the site's folder.`);
    },
    hrefTo(target) {
      if (base !== undefined) return home + target;
      const depth = from.pathname.split('/').length - 2;
      return (depth ? '../'.repeat(depth) : './') + target;
    },
  };
}
