// The requests for packages and releases. Node's fetch will not do: it ignores the proxy
// variables, and sends a browser's `sec-fetch-mode`, which GitLab refuses for archives.
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { Dispatcher } from 'undici';
import { VERSION } from './package.ts';

const MAX_REDIRECTS = 5;
const PROXY_VARIABLES = {
  'http:': ['http_proxy', 'HTTP_PROXY', 'all_proxy', 'ALL_PROXY'],
  'https:': ['https_proxy', 'HTTPS_PROXY', 'all_proxy', 'ALL_PROXY'],
};

/** Its message names the host and the cause. It never holds the proxy's address, which may have a password. */
export class RequestError extends Error {}

export interface Message {
  method?: 'GET' | 'POST';
  headers?: Record<string, string>;
  body?: string;
}

export interface RequestOptions extends Message {
  signal: AbortSignal;
  /** Called before each request, redirects included. It throws to refuse the URL. */
  checkUrl?(url: URL): void;
}

/** Reads the variables that Zig reads, in its order. undici applies `NO_PROXY`. */
async function dispatcherFor({ protocol }: URL): Promise<Dispatcher> {
  // Loaded when first needed, since most starts download nothing.
  const { EnvHttpProxyAgent } = await import('undici');
  const variable = PROXY_VARIABLES[protocol as 'http:' | 'https:'].find((name) => process.env[name]);
  const proxy = variable ? process.env[variable]!.replace(/^(?!\w+:\/\/)/, 'http://') : '';
  if (proxy && !URL.canParse(proxy)) throw new RequestError(`${variable} is not a URL`);
  // As in Zig, a proxy of another kind, such as SOCKS, is not used.
  const usable = /^https?:/i.test(proxy) ? proxy : '';
  // Proxies often allow tunnels only to port 443, so plain HTTP is forwarded.
  return new EnvHttpProxyAgent({ httpProxy: usable, httpsProxy: usable, proxyTunnel: false });
}

function connectionError({ host }: URL, error: unknown): RequestError {
  const { code, message } = error as NodeJS.ErrnoException;
  const proxyStatus = /^Proxy .*\((\d+)\)/.exec(message)?.[1];
  const cause = proxyStatus ? `the proxy answered with HTTP ${proxyStatus}` : code;
  return new RequestError(`${host} cannot be reached${cause ? ` (${cause})` : ''}`, { cause: error });
}

/** We ask for no encoding, but a host may store its files with one. */
async function* contentOf(url: URL, { headers, body }: Dispatcher.ResponseData): AsyncGenerator<Buffer> {
  const isGzip = /^(?:x-)?gzip$/i.test(String(headers['content-encoding']));
  const content: Readable = isGzip ? pipeline(body, createGunzip(), () => {}) : body;
  try {
    yield* content;
  } catch (cause) {
    throw new RequestError(`the connection failed before ${url.host} had sent everything`, { cause });
  }
}

/**
 * Follows redirects, and gives the body of the last reply to `consume`, with its URL.
 * Throws a `RequestError` for whatever is the fault of a host, a proxy or the network.
 */
export async function request<Value>(
  first: URL,
  { signal, checkUrl, method = 'GET', headers, body }: RequestOptions,
  consume: (content: AsyncIterable<Buffer>, url: URL) => Promise<Value>,
): Promise<Value> {
  let url = first;
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    checkUrl?.(url);
    if (!Object.hasOwn(PROXY_VARIABLES, url.protocol))
      throw new RequestError('it redirects to what is not an https or http URL');
    const dispatcher = await dispatcherFor(url);
    // undici does not act on a signal while it is still connecting.
    const abort = (): void => void dispatcher.destroy();
    signal.addEventListener('abort', abort);
    try {
      signal.throwIfAborted();
      const reply = await dispatcher
        .request({
          origin: url.origin,
          path: url.pathname + url.search,
          method,
          headers: {
            accept: '*/*',
            'accept-encoding': 'identity',
            'user-agent': `zigpen/${VERSION}`,
            ...headers,
          },
          body,
        })
        .catch((error: unknown) => Promise.reject(connectionError(url, error)));
      // Destroying the dispatcher fails a body that was not read.
      reply.body.on('error', () => {});
      if (reply.statusCode < 300) return await consume(contentOf(url, reply), url);
      const location = reply.statusCode < 400 && reply.headers.location;
      if (typeof location !== 'string' || !URL.canParse(location, url.href))
        throw new RequestError(`${url.host} answered with HTTP ${reply.statusCode}`);
      url = new URL(location, url);
    } catch (error) {
      signal.throwIfAborted();
      throw error;
    } finally {
      signal.removeEventListener('abort', abort);
      await dispatcher.destroy();
    }
  }
  throw new RequestError(`it redirects more than ${MAX_REDIRECTS} times`);
}
