/** A Zig release that zigpen runs. Its folder here, named `id`, holds all else that depends on it. */
export interface Release {
  /** As a request names it: "0.16". */
  id: string;
  version: string;
  /** Its keywords beyond the tokenizer's, which all releases share. */
  keywords: readonly string[];
}

const OLD_KEYWORDS = ['async', 'await', 'usingnamespace'];

/** Newest first. The page and the widget load this, so it holds only names. */
export const RELEASES: readonly Release[] = [
  { id: '0.17', version: '0.17.1', keywords: [] },
  { id: '0.16', version: '0.16.0', keywords: [] },
  { id: '0.15', version: '0.15.2', keywords: [] },
  { id: '0.14', version: '0.14.1', keywords: OLD_KEYWORDS },
  { id: '0.13', version: '0.13.0', keywords: OLD_KEYWORDS },
];

/** For a program that names no release. Stored links depend on it, so it never changes. */
export const DEFAULT_RELEASE = RELEASES.find(({ id }) => id === '0.16')!;

/** The release that an id or an exact version names. `latest` and `auto` are for the server to settle. */
export const findRelease = (name = DEFAULT_RELEASE.id): Release | undefined =>
  RELEASES.find(({ id, version }) => name === id || name === version);

/** Orders releases: 16 for the id "0.16". */
export const minorOf = (id: string): number => Number(id.slice('0.'.length));

/** Both ends are ids, and count as within. */
export const isWithin = (
  id: string,
  { since = id, until = id }: { since?: string; until?: string },
): boolean => minorOf(since) <= minorOf(id) && minorOf(id) <= minorOf(until);
