import { listen, type RunningServer } from './listen.ts';
import type { ServerOptions } from './settings.ts';
import { withAppParts } from './with-app-parts.ts';

/**
 * Serves the playground and the API, as `zigpen serve` does. It reads no environment variable.
 *
 * @example
 * const server = await startServer({ port: 0 });
 * console.log(server.url);
 * await server.close();
 */
export function startServer(options: ServerOptions = {}): Promise<RunningServer> {
  return withAppParts(options, listen);
}
