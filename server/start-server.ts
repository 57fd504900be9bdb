import { openBackend } from './backend/open-backend.ts';
import { listen, type RunningServer } from './listen.ts';
import { createLogger } from './logger.ts';
import { resolveSettings, type ServerOptions } from './settings.ts';

/**
 * Serves the playground and the API, as `zigpen serve` does. It reads no environment variable.
 *
 * @example
 * const server = await startServer({ port: 0 });
 * console.log(server.url);
 * await server.close();
 */
export async function startServer(options: ServerOptions = {}): Promise<RunningServer> {
  const settings = resolveSettings(options);
  const logger = createLogger(settings);
  const backend = await openBackend({ settings, logger, onProgress: options.onProgress });
  try {
    return await listen({ settings, backend, logger });
  } catch (error) {
    await backend.close();
    throw error;
  }
}
