import type { AppParts } from './assemble-app.ts';
import { openBackend } from './backend/open-backend.ts';
import { createLogger } from './logger.ts';
import { resolveSettings, type ServerOptions } from './settings.ts';

/** Opens the backend for `build`, which then owns it. If `build` fails, no compiler is left running. */
export async function withAppParts<T>(
  options: ServerOptions,
  build: (parts: AppParts) => Promise<T>,
): Promise<T> {
  const settings = resolveSettings(options);
  const logger = createLogger(settings);
  const backend = await openBackend({ settings, logger, onProgress: options.onProgress });
  try {
    return await build({ settings, backend, logger });
  } catch (error) {
    await backend.close();
    throw error;
  }
}
