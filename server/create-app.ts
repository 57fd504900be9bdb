import { assembleApp, type ZigpenApp } from './assemble-app.ts';
import { openBackend } from './backend/open-backend.ts';
import { createLogger } from './logger.ts';
import { resolveSettings, type ServerOptions } from './settings.ts';

export type AppOptions = Omit<ServerOptions, 'port' | 'host'>;

/**
 * The API and the playground as a Hono app. It reads no environment variable.
 *
 * @example
 * const zigpen = await createApp({ dataDir: './data' });
 * serve(new Hono().route('/zig', zigpen));
 */
export async function createApp(options: AppOptions = {}): Promise<ZigpenApp> {
  const settings = resolveSettings(options);
  const logger = createLogger(settings);
  const backend = await openBackend({ settings, logger, onProgress: options.onProgress });
  try {
    return await assembleApp({ settings, backend, logger });
  } catch (error) {
    await backend.close();
    throw error;
  }
}
