import type { Builtin } from './builtin-table.ts';

/** A Zig release that zigpen runs. Its folder here, named `id`, holds all else that depends on it. */
export interface Release {
  /** As a request names it: "0.16". */
  id: string;
  version: string;
  /** Those that it has beyond the tokenizer's, which all releases share. */
  keywords: readonly string[];
  /** For the editor, which loads them when it first completes a name. */
  builtins(): Promise<{ BUILTINS: Builtin[] }>;
}

const OLD_KEYWORDS = ['async', 'await', 'usingnamespace'];

/** Newest first. The page and the widget load this, so it holds only names and lazy imports. */
export const RELEASES: readonly Release[] = [
  { id: '0.17', version: '0.17.1', keywords: [], builtins: () => import('./0.17/builtins.ts') },
  { id: '0.16', version: '0.16.0', keywords: [], builtins: () => import('./0.16/builtins.ts') },
  { id: '0.15', version: '0.15.2', keywords: [], builtins: () => import('./0.15/builtins.ts') },
  { id: '0.14', version: '0.14.1', keywords: OLD_KEYWORDS, builtins: () => import('./0.14/builtins.ts') },
  { id: '0.13', version: '0.13.0', keywords: OLD_KEYWORDS, builtins: () => import('./0.13/builtins.ts') },
];

/** For a program that names no release. Stored links depend on it, so it never changes. */
export const DEFAULT_RELEASE = RELEASES.find(({ id }) => id === '0.16')!;

/** The release that an id or an exact version names. `latest` and `auto` are for the server to settle. */
export const findRelease = (name = DEFAULT_RELEASE.id): Release | undefined =>
  RELEASES.find(({ id, version }) => name === id || name === version);
