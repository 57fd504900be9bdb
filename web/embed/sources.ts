import type { Sources } from '../../common/markup/resolve-widget.ts';
import { fetchBytes } from './fetch-bytes.ts';
import { sharedSnippet } from './on-demand.ts';
import { pageDefaults } from './page-defaults.ts';

export const sourcesFor = (server: string | undefined): Sources => ({
  zig: pageDefaults.zig,
  file: fetchBytes,
  snippet: async (id) => (await sharedSnippet.load()).fetchSnippet(id, server),
});
