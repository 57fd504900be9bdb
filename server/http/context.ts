import type { OpenAPIHono } from '@hono/zod-openapi';
import type { Context } from 'hono';
import { basePath } from 'hono/route';
import type { Example } from '../../common/schema/comparison.ts';
import type { Backend } from '../backends/backend.ts';
import type { Logger } from '../support/logger.ts';
import type { Metrics } from '../support/metrics.ts';
import type { Caller } from '../jobs/job-queue.ts';
import type { Service } from '../jobs/service.ts';
import type { Settings } from '../support/settings.ts';
import type { Compressor } from './compressor.ts';
import type { RateLimits } from './rate-limits.ts';

export interface AppEnv {
  Variables: {
    /** The address that the request counts against. */
    zigpenClient: string;
    zigpenBody: Uint8Array;
  };
}

export type App = OpenAPIHono<AppEnv>;
export type AppContext = Context<AppEnv>;

/** All that a route may use. */
export interface Dependencies {
  settings: Settings;
  backend: Backend;
  service: Service;
  examples: Example[];
  compressor: Compressor;
  rateLimits: RateLimits;
  logger: Logger;
  metrics: Metrics;
}

export const callerOf = (c: AppContext): Caller => ({ client: c.var.zigpenClient, signal: c.req.raw.signal });

/** `path` as a client must ask for it, wherever a host has mounted the app. */
export const mounted = (c: AppContext, path: string): string => basePath(c).replace(/\/$/, '') + path;

/** The same as a whole URL. A proxy that ends TLS says so in X-Forwarded-Proto. */
export function publicUrl(c: AppContext, path: string): URL {
  const url = new URL(mounted(c, path), c.req.url);
  if (c.req.header('x-forwarded-proto') === 'https') url.protocol = 'https:';
  return url;
}
