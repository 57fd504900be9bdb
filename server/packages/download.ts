// The only way by which the server asks another for a package.
import { buffer } from 'node:stream/consumers';
import { formatBytes, LIMITS } from '../../common/schema/limits.ts';
import { quote } from '../../common/schema/rules.ts';
import { atMost } from '../support/at-most.ts';
import { PackageError } from './package.ts';

const MAX_REDIRECTS = 5;

export interface DownloadOptions {
  /** Each is `name` for the scheme's own port, or `name:port`. */
  hosts: string[];
  signal: AbortSignal;
}

export interface Downloaded {
  /** After redirects. */
  url: URL;
  body: Buffer;
}

export function parseUrl(text: string, base?: URL): URL {
  const url = URL.canParse(text, base?.href) ? new URL(text, base) : undefined;
  if (url?.protocol !== 'https:' && url?.protocol !== 'http:')
    throw new PackageError(`${quote(text)} is not an https, http or git+https URL`);
  if (url.username || url.password) throw new PackageError('its URL has a user name or a password in it');
  return url;
}

function checkHost({ host, hostname, port, protocol }: URL, hosts: string[]): void {
  const ownPort = port || (protocol === 'https:' ? 443 : 80);
  if (hosts.includes(host) || hosts.includes(`${hostname}:${ownPort}`)) return;
  const allowed = hosts.length > 0 ? `only from ${hosts.join(', ')}` : 'from no host';
  throw new PackageError(
    `it is on ${host}, and this server fetches ${allowed}. ZIGPEN_PACKAGE_HOSTS sets that, and \`zigpen package add\` stores a package by hand`,
  );
}

const tooLarge = (): Error =>
  new PackageError(`it is larger than the limit of ${formatBytes(LIMITS.packageBytes)}`);

const readBody = ({ body }: Response): Promise<Buffer> =>
  buffer(atMost(body?.values() ?? [], LIMITS.packageBytes, tooLarge));

/** Follows redirects itself, so as to check the host of each. */
export async function download(
  first: URL,
  { hosts, signal }: DownloadOptions,
  init: RequestInit = {},
): Promise<Downloaded> {
  let url = first;
  try {
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      checkHost(url, hosts);
      const response = await fetch(url, { ...init, redirect: 'manual', signal });
      if (response.ok) return { url, body: await readBody(response) };
      await response.body?.cancel();
      const location = response.status < 400 && response.headers.get('location');
      if (!location) throw new PackageError(`${url.host} answered with HTTP ${response.status}`);
      url = parseUrl(location, url);
    }
  } catch (error) {
    if (error instanceof PackageError || signal.aborted) throw error;
    const { code } = ((error as Error).cause ?? {}) as NodeJS.ErrnoException;
    throw new PackageError(`${url.host} cannot be reached${code ? ` (${code})` : ''}`);
  }
  throw new PackageError(`it redirects more than ${MAX_REDIRECTS} times`);
}
