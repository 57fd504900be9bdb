import type { Sources } from '../../common/markup/resolve-widget.ts';
import { sharedSnippet } from './on-demand.ts';
import { pageDefaults } from './page-defaults.ts';

export async function fetchBytes(url: string): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) {
    throw new Error(`${url} could not be loaded${response ? `: HTTP ${response.status}` : ''}.`);
  }
  return new Uint8Array(await response.arrayBuffer());
}

export const sourcesFor = (server: string | undefined): Sources => ({
  zig: pageDefaults.zig,
  file: fetchBytes,
  snippet: async (id) => (await sharedSnippet.load()).fetchSnippet(id, server),
});
