// Loaded when a widget shows a shared snippet.
import { snippetPath, type PrecompiledSnippet } from '../../../common/markup/precompiled.ts';
import type { Comparison } from '../../../common/schema/comparison.ts';
import { fetchPrecompiled, NO_SERVER } from './fetch-precompiled.ts';

export async function fetchSnippet(id: string, server: string | undefined): Promise<Comparison> {
  const stored = await fetchPrecompiled<PrecompiledSnippet>(snippetPath(id));
  if (stored) return stored.comparison;
  if (!server) throw new Error(NO_SERVER);
  // Not through the API client, which is many times the size of this.
  const response = await fetch(`${server}/api/v1/snippets/${encodeURIComponent(id)}`).catch(() => undefined);
  const reply = await response?.json().catch(() => undefined);
  if (!reply?.variants) throw new Error(reply?.detail ?? `The server at ${server} cannot be reached.`);
  return reply;
}
