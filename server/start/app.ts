import type { Hono } from 'hono';
import { loadExamples } from '../support/load-examples.ts';
import { createCompressor } from '../http/compressor.ts';
import { createRateLimits } from '../http/rate-limits.ts';
import { createMetrics } from '../support/metrics.ts';
import { createRouter } from '../http/routes/index.ts';
import { createService } from '../jobs/service.ts';
import { precompile } from '../jobs/precompile.ts';
import type { ServerOptions } from '../support/settings.ts';
import { closingOnFailure, openAppParts, type AppParts } from './open-backend.ts';

export interface ZigpenApp extends Hono {
  /** Ends the compilers and runners. Call it once your server has stopped taking requests. */
  close(): Promise<void>;
}

export type AppOptions = Omit<ServerOptions, 'port' | 'host'>;

/**
 * The API and the playground as a Hono app. It takes no setting from the environment.
 *
 * @example
 * const zigpen = await createApp({ dataDir: './data' });
 * serve(new Hono().route('/zig', zigpen));
 */
export async function createApp(options: AppOptions = {}): Promise<ZigpenApp> {
  // Nothing here can tell who reaches the app that mounts this one.
  const parts = await openAppParts({ ...options, packageHosts: options.packageHosts ?? [] });
  return closingOnFailure(parts.backend, () => assembleApp(parts));
}

/** Builds the app on a backend, which closing the app closes. */
export async function assembleApp({
  settings,
  backend,
  logger,
  compressor = createCompressor(),
}: AppParts): Promise<ZigpenApp> {
  const metrics = createMetrics();
  const examples = await loadExamples();
  const service = createService({ backend, settings, metrics });
  const rateLimits = createRateLimits({ backend, settings });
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
    inBackground('compiling the gallery', precompile({ service, examples, settings, signal }));
    inBackground('preparing the optimize modes', backend.workers.prepare());
  }

  // Typed as a plain Hono, or our context variables would show in the type of an app that mounts this one.
  return Object.assign(router as unknown as Hono, {
    close(): Promise<void> {
      closing.abort();
      return backend.close();
    },
  });
}
