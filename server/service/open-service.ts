import type { BlobCache } from '../backend/backend.ts';
import { createLocalBackend } from '../backend/local/create-local-backend.ts';
import { openEngine } from '../backend/open-engine.ts';
import { createMetrics } from '../metrics.ts';
import { resolveSettings, type ServerOptions } from '../settings.ts';
import { createService, type Service } from './create-service.ts';

export const RUNNER_SETTINGS = ['cacheDir', 'concurrency', 'compileTimeoutMs', 'compileMemoryMib'] as const;

export type RunnerOptions = Pick<ServerOptions, (typeof RUNNER_SETTINGS)[number] | 'onProgress'>;

export interface OpenService {
  service: Service;
  artifacts: BlobCache;
  close(): Promise<void>;
}

/** A service for this process's own use. Its one caller waits as long as it takes, and is never refused. */
export async function openService(options: RunnerOptions): Promise<OpenService> {
  const settings = resolveSettings({ ...options, queueSize: 2 ** 31 - 1, queueWaitMs: 2 ** 31 - 1 });
  const backend = createLocalBackend({ engine: await openEngine(settings, options.onProgress), settings });
  const service = createService({ backend, settings, metrics: createMetrics() });
  return { service, artifacts: backend.artifacts, close: backend.close };
}
