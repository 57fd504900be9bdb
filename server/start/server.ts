import { once } from 'node:events';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { MIB } from '../../common/schema/limits.ts';
import { isLoopback } from '../support/addresses.ts';
import { unconfinedReason } from '../http/origins.ts';
import { shedUnreadReplies } from '../http/shed-unread-replies.ts';
import type { ServerOptions, Settings } from '../support/settings.ts';
import { assembleApp } from './app.ts';
import { closingOnFailure, openAppParts, type AppParts } from './open-backend.ts';

export interface RunningServer {
  /** Without a trailing slash: "http://127.0.0.1:3000". */
  url: string;
  /** Stops taking requests, answers those under way, and ends the compilers and runners. */
  close(): Promise<void>;
}

/** Enough for a compile and a run that each take all that they may. */
const DRAIN_MS = 60_000;
const MAX_CONNECTIONS = 4096;
const HTTP_OPTIONS = {
  headersTimeout: 20_000,
  requestTimeout: 60_000,
  connectionsCheckingInterval: 5000,
  // Longer than proxies keep theirs, or they would reuse a connection just as it closes.
  // Traefik keeps them for 90 s, Caddy for 120 s and Google's load balancers for 600 s.
  keepAliveTimeout: 620_000,
};
/** Frees the reply of a client that stopped reading it. */
const STALLED_REPLY_MS = 60_000;
const UNREAD_REPLY_BYTES = 256 * MIB;

/**
 * Serves the playground and the API, as `zigpen serve` does. It takes no setting from the environment.
 *
 * @example
 * const server = await startServer({ port: 0 });
 * console.log(server.url);
 * await server.close();
 */
export async function startServer(options: ServerOptions = {}): Promise<RunningServer> {
  const parts = await openAppParts(options);
  return closingOnFailure(parts.backend, () => listen(parts));
}

export async function listen(parts: AppParts): Promise<RunningServer> {
  const { settings, backend } = parts;
  const unconfined = unconfinedReason(backend, settings);
  if (unconfined && !isLoopback(settings.host)) {
    throw new Error(`Refusing to listen on ${settings.host}, which other machines can reach. ${unconfined}`);
  }

  const app = await assembleApp(parts);
  const respond = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  const unanswered = new Set<http.ServerResponse>();
  let closed: Promise<void> | undefined;

  const server = http.createServer(HTTP_OPTIONS, (request, response) => {
    unanswered.add(response);
    response.on('close', () => {
      unanswered.delete(response);
      if (closed && unanswered.size === 0) server.closeAllConnections();
    });
    if (closed) response.setHeader('Connection', 'close');
    response.setTimeout(STALLED_REPLY_MS, () => response.headersSent && response.destroy());
    void respond(request, response);
  });
  server.maxConnections = MAX_CONNECTIONS;

  try {
    await once(server.listen(settings.port, settings.host), 'listening');
  } catch (cause) {
    await app.close();
    throw new Error(explainListenError(cause as NodeJS.ErrnoException, settings), { cause });
  }

  const shedding = setInterval(() => shedUnreadReplies(unanswered, UNREAD_REPLY_BYTES), 500);

  async function drain(): Promise<void> {
    const stopped = new Promise((resolve) => server.close(resolve));
    for (const response of unanswered) if (!response.headersSent) response.setHeader('Connection', 'close');
    const deadline = setTimeout(() => server.closeAllConnections(), unanswered.size > 0 ? DRAIN_MS : 0);
    await stopped;
    clearTimeout(deadline);
    clearInterval(shedding);
    await app.close();
  }

  return { url: urlOf(server.address() as AddressInfo), close: () => (closed ??= drain()) };
}

function urlOf({ address, family, port }: AddressInfo): string {
  if (address === '0.0.0.0' || address === '::') return `http://127.0.0.1:${port}`;
  return `http://${family === 'IPv6' ? `[${address}]` : address}:${port}`;
}

function explainListenError({ code, message }: NodeJS.ErrnoException, { host, port }: Settings): string {
  if (code === 'EADDRINUSE') return `Port ${port} is in use. Stop what is using it, or set PORT to another.`;
  if (code === 'EACCES') return `This user may not listen on port ${port}. Set PORT to one above 1023.`;
  return `Cannot listen on ${host}, port ${port}: ${message}. Check HOST.`;
}
