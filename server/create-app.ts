import { assembleApp, type ZigpenApp } from './assemble-app.ts';
import type { ServerOptions } from './settings.ts';
import { withAppParts } from './with-app-parts.ts';

export type AppOptions = Omit<ServerOptions, 'port' | 'host'>;

/**
 * The API and the playground as a Hono app. It reads no environment variable.
 *
 * @example
 * const zigpen = await createApp({ dataDir: './data' });
 * serve(new Hono().route('/zig', zigpen));
 */
export function createApp(options: AppOptions = {}): Promise<ZigpenApp> {
  return withAppParts(options, assembleApp);
}
