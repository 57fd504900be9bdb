import type { Backend } from '../backends/backend.ts';
import { createLocalBackend } from '../backends/local/create-local-backend.ts';
import { clearStaging } from '../backends/local/file-snippets.ts';
import type { Compressor } from '../http/compressor.ts';
import { createLogger, type Logger } from '../support/logger.ts';
import { resolveSettings, type ServerOptions, type Settings } from '../support/settings.ts';
import { openEngine } from './open-engine.ts';

export interface AppParts {
  settings: Settings;
  backend: Backend;
  logger: Logger;
  /** Default: one of its own. */
  compressor?: Compressor;
}

export async function openAppParts(options: ServerOptions, engineFor = openEngine): Promise<AppParts> {
  const settings = resolveSettings(options);
  const logger = createLogger(settings);
  if (settings.redisUrl) {
    // Loaded here, so that a single process pays nothing for BullMQ.
    const { createRedisBackend } = await import('../backends/redis/create-redis-backend.ts');
    return {
      settings,
      logger,
      backend: await createRedisBackend({ url: settings.redisUrl, settings, logger }),
    };
  }
  await clearStaging(settings.dataDir).catch((err: unknown) =>
    logger.warn({ err }, 'cannot use the data folder'),
  );
  const engine = await engineFor(settings, options);
  return { settings, logger, backend: createLocalBackend({ engine, settings }) };
}

/** A start that fails half way must leave no compiler running. */
export const closingOnFailure = <T>(opened: { close(): Promise<void> }, rest: () => Promise<T>): Promise<T> =>
  rest().catch(async (error: unknown) => {
    await opened.close();
    throw error;
  });
