import {
  PRECOMPILED_VERSION,
  snippetPath,
  type PrecompiledSnippet,
} from '../../common/markup/precompiled.ts';
import type { Sources } from '../../common/markup/resolve-widget.ts';
import { pageDefaults } from './page-defaults.ts';

export const NO_SERVER = 'This widget has no server. Name one with its server attribute.';

export async function fetchBytes(url: string): Promise<Uint8Array<ArrayBuffer>> {
  const response = await fetch(url).catch(() => undefined);
  if (!response?.ok) {
    throw new Error(`${url} could not be loaded${response ? `: HTTP ${response.status}` : ''}.`);
  }
  return new Uint8Array(await response.arrayBuffer());
}

/** What `zigpen build` stored under `path`, if it did. */
export async function fetchPrecompiled<Stored extends { version: number }>(
  path: string,
): Promise<Stored | undefined> {
  if (!pageDefaults.precompiled) return undefined;
  const response = await fetch(new URL(path, pageDefaults.script), { cache: 'no-cache' }).catch(() => {
    throw new Error('This site cannot be reached.');
  });
  // Some hosts answer every unknown path with a page.
  const stored = (await response.json().catch(() => undefined)) as Stored | undefined;
  return stored?.version === PRECOMPILED_VERSION ? stored : undefined;
}

export const sourcesFor = (server: string | undefined): Sources => ({
  zig: pageDefaults.zig,
  file: fetchBytes,
  async snippet(id) {
    const stored = await fetchPrecompiled<PrecompiledSnippet>(snippetPath(id));
    if (stored) return stored.comparison;
    if (!server) throw new Error(NO_SERVER);
    // Not through the API client, which would count against what every page loads at first.
    const response = await fetch(`${server}/api/v1/snippets/${encodeURIComponent(id)}`).catch(
      () => undefined,
    );
    const reply = await response?.json().catch(() => undefined);
    if (!reply?.variants) throw new Error(reply?.detail ?? `The server at ${server} cannot be reached.`);
    return reply;
  },
});
