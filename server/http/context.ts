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
import { forwardedPrefix, publicOrigin } from './forwarded.ts';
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

/** Where a host has mounted the app, as "/zig", or "". */
export const mountPath = (c: AppContext): string => basePath(c).replace(/\/$/, '');

/** `path` as a client must ask for it: under the mount path, and under any that a proxy says it stripped. */
export function mounted(c: AppContext, path: string): string {
  const [prefix, mount] = [forwardedPrefix(c), mountPath(c)];
  // A proxy may name a prefix and yet leave it on.
  return (prefix === mount ? '' : prefix) + mount + path;
}

/** `path` for a link in the reply itself. A proxy may have stripped a prefix without saying so. */
export function linkTo(c: AppContext, path: string): string {
  if (mounted(c, '')) return mounted(c, path);
  const depth = new URL(c.req.url).pathname.split('/').length - 2;
  return ('../'.repeat(depth) || './') + path.slice(1);
}

/** `path` as a whole URL. */
export const publicUrl = (c: AppContext, path: string): URL => new URL(mounted(c, path), publicOrigin(c));
