import type { Logger } from '../logger.ts';
import type { ServerOptions, Settings } from '../settings.ts';
import type { Backend } from './backend.ts';
import { createLocalBackend } from './local/create-local-backend.ts';
import { clearStaging } from './local/file-snippets.ts';
import { openServingEngine } from './open-engine.ts';

export interface BackendOptions extends Pick<ServerOptions, 'onProgress'> {
  settings: Settings;
  logger: Logger;
}

export async function openBackend({ settings, logger, onProgress }: BackendOptions): Promise<Backend> {
  if (settings.redisUrl) {
    // Loaded here, so that a single process pays nothing for BullMQ.
    const { createRedisBackend } = await import('./redis/create-redis-backend.ts');
    return createRedisBackend({ url: settings.redisUrl, settings, logger });
  }
  await clearStaging(settings.dataDir).catch((err: unknown) =>
    logger.warn({ err }, 'cannot use the data folder'),
  );
  return createLocalBackend({ engine: await openServingEngine(settings, onProgress), settings });
}
