import type { Hono } from 'hono';
import type { Backend } from './backend/backend.ts';
import { loadExamples } from './gallery/load-examples.ts';
import { createCompressor } from './http/compressor.ts';
import { createRateLimits } from './http/rate-limits.ts';
import type { Logger } from './logger.ts';
import { createMetrics } from './metrics.ts';
import { createRouter } from './routes/index.ts';
import { createService } from './service/create-service.ts';
import { precompile } from './service/precompile.ts';
import type { Settings } from './settings.ts';

export interface ZigpenApp extends Hono {
  /** Ends the compilers and runners. Call it once your server has stopped taking requests. */
  close(): Promise<void>;
}

export interface AppParts {
  settings: Settings;
  backend: Backend;
  logger: Logger;
}

/** Builds the app on a backend, which closing the app closes. */
export async function assembleApp({ settings, backend, logger }: AppParts): Promise<ZigpenApp> {
  const metrics = createMetrics();
  const examples = await loadExamples();
  const service = createService({ backend, settings, metrics });
  const rateLimits = createRateLimits({ backend, settings });
  const compressor = createCompressor();
  const router = createRouter({
    settings,
    backend,
    service,
    examples,
    compressor,
    rateLimits,
    logger,
    metrics,
  });

  const closing = new AbortController();
  const { signal } = closing;
  const inBackground = (task: string, work: Promise<void>): void =>
    void work.then(
      () => logger.info(`finished ${task}`),
      (err: unknown) => signal.aborted || logger.warn({ err }, `gave up ${task}`),
    );
  if (settings.precompile) {
    inBackground('compiling the gallery', precompile({ service, examples, signal }));
    inBackground('preparing the optimize modes', backend.workers.prepare());
  }

  // The router's variables are its own affair, and would leak into the type of a host that mounts it.
  return Object.assign(router as unknown as Hono, {
    close(): Promise<void> {
      closing.abort();
      return backend.close();
    },
  });
}
