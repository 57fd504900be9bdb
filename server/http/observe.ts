import type { MiddlewareHandler } from 'hono';
import { matchedRoutes } from 'hono/route';
import { clientNamer } from './client-address.ts';
import type { AppEnv, Dependencies } from './context.ts';
import { CLIENT_LEFT } from './problem.ts';

const PROBES = /\/(?:healthz|readyz|metrics)$/;

/** Names the client, then logs and counts the request: by its route, since a URL may hold a user's text. */
export function observe({ settings, logger, metrics }: Dependencies): MiddlewareHandler<AppEnv> {
  const nameClient = clientNamer(settings.trustedProxies);
  return async (c, next) => {
    const started = performance.now();
    const client = nameClient(c);
    c.set('zigpenClient', client);
    try {
      await next();
    } catch (thrown) {
      // Node's adapter aborts with a string, which Hono does not pass to the error handler.
      if (!c.req.raw.signal.aborted) throw thrown;
      c.res = new Response(null, { status: CLIENT_LEFT });
    }
    const ms = performance.now() - started;
    const route = matchedRoutes(c).find(({ path }) => !path.endsWith('*'))?.path ?? 'other';
    const labels = { method: c.req.method, route, status: c.res.status };
    metrics.requests.observe(labels, ms / 1000);
    logger[PROBES.test(route) ? 'debug' : 'info']({ ...labels, client, ms: Math.round(ms) }, 'request');
  };
}
