import fs from 'node:fs/promises';
import { createClient } from '../../../client/index.ts';
import {
  PRECOMPILED_VERSION,
  snippetPath,
  type PrecompiledSnippet,
} from '../../../common/markup/precompiled.ts';
import type { Sources } from '../../../common/markup/resolve-widget.ts';
import type { Addresses } from './website.ts';
import type { Outputs, WidgetFolder } from './widget-folder.ts';

const FETCH_MS = 30_000;

export interface PageSourcesOptions {
  addresses: Addresses;
  server: string | undefined;
  folder: WidgetFolder;
  outputs: Outputs;
}

async function download(url: URL): Promise<Uint8Array> {
  const response = await fetch(url, { signal: AbortSignal.timeout(FETCH_MS) }).catch(() => undefined);
  if (!response?.ok)
    throw new Error(`${url} could not be loaded${response ? `: HTTP ${response.status}` : ''}.`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Finds what a widget points to as the reader's browser will, and keeps shared snippets for the site. */
export const pageSources = ({ addresses, server, folder, outputs }: PageSourcesOptions): Sources => ({
  async file(src) {
    const file = addresses.fileOf(src);
    if (!file) return download(addresses.resolve(src));
    return fs.readFile(file).catch((cause: unknown) => {
      const advice = src.startsWith('/') ? ' If the site is served from a subfolder, give --base.' : '';
      throw new Error(`${src} is not a file of the site.${advice}`, { cause });
    });
  },

  async snippet(id) {
    const name = snippetPath(id);
    // An id is made from its content, so a copy never goes out of date.
    let stored = JSON.parse(String(outputs.get(name) ?? folder.read(name) ?? '{}')) as PrecompiledSnippet;
    if (stored.version !== PRECOMPILED_VERSION) {
      if (!server || !/^(?:https?:)?\/\//i.test(server)) {
        throw new Error('A shared snippet needs the whole address of its server. Give --server.');
      }
      const client = createClient({ server: addresses.resolve(server) });
      const comparison = await client.snippet(id, { signal: AbortSignal.timeout(FETCH_MS) });
      stored = { version: PRECOMPILED_VERSION, comparison };
    }
    outputs.set(name, JSON.stringify(stored));
    return stored.comparison;
  },
});
