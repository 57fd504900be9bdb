// The only code that downloads a package from another server.
import { buffer } from 'node:stream/consumers';
import { formatBytes, LIMITS } from '../../common/schema/limits.ts';
import { quote } from '../../common/schema/rules.ts';
import { atMost } from '../support/at-most.ts';
import { request, RequestError, type Message } from '../support/http-request.ts';
import { PackageError } from './package.ts';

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

export function parseUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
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

/** Checks the host of each redirect too. */
export const download = (
  first: URL,
  { hosts, signal }: DownloadOptions,
  message: Message = {},
): Promise<Downloaded> =>
  request(
    first,
    { ...message, signal, checkUrl: ({ href }) => checkHost(parseUrl(href), hosts) },
    async (content, url) => ({ url, body: await buffer(atMost(content, LIMITS.packageBytes, tooLarge)) }),
  ).catch((error: unknown) => {
    throw error instanceof RequestError ? new PackageError(error.message) : error;
  });
