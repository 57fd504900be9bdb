import { withDeadline } from '../../common/async/deadline.ts';
import { LIMITS } from '../../common/schema/limits.ts';
import { download, parseUrl, type DownloadOptions } from './download.ts';
import { fetchRepository, refOf } from './git-fetch.ts';
import { makePackage } from './make-package.ts';
import { PackageError, type Package } from './package.ts';

export interface FetchedPackage extends Package {
  /** For a repository, with the commit that was fetched, as `zig fetch --save` writes it. */
  url: string;
}

async function fetchFrom(text: string, options: DownloadOptions): Promise<FetchedPackage> {
  const url = parseUrl(text.replace(/^git\+/, ''));
  if (!text.startsWith('git+')) {
    const { body } = await download(url, options);
    // Not at the top, where its libraries would slow every start.
    const { readArchive } = await import('./read-archive.ts');
    return { ...makePackage(await readArchive(body, options.signal)), url: text };
  }
  const { entries, commit } = await fetchRepository(url, options);
  if (url.hash && url.hash !== `#${commit}`) url.searchParams.set('ref', refOf(url));
  url.hash = commit;
  return { ...makePackage(entries), url: `git+${url.href}` };
}

/** Throws a `PackageError` for whatever is the package's or its host's fault. */
export const fetchPackage = (
  url: string,
  {
    hosts,
    signal,
    timeoutMs = LIMITS.packageMs,
  }: Pick<DownloadOptions, 'hosts'> & { signal?: AbortSignal; timeoutMs?: number },
): Promise<FetchedPackage> =>
  withDeadline(timeoutMs, [signal], (limited) =>
    fetchFrom(url, { hosts, signal: limited }).catch((error: unknown) => {
      if (signal?.aborted || !limited.aborted) throw error;
      throw new PackageError(`it took longer than the limit of ${timeoutMs / 1000} s`);
    }),
  );
