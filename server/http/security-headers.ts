import type { MiddlewareHandler } from 'hono';
import type { AppEnv } from './context.ts';

const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  "style-src 'self'",
  "img-src 'self' data:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Cross-origin isolation gives the page a SharedArrayBuffer. */
export const PAGE_HEADERS = {
  'Content-Security-Policy': `${PAGE_POLICY}; frame-ancestors 'none'`,
  'Cross-Origin-Opener-Policy': 'same-origin',
};

/** For a page that other sites may put in an iframe. Its one style sheet is allowed by its hash. */
export const framedPageHeaders = (styleHash: string): Record<string, string> => ({
  'Content-Security-Policy': PAGE_POLICY.replace("style-src 'self'", `style-src ${styleHash}`),
});

/** A worker is held to the policy of its own script's reply. */
export const SCRIPT_HEADERS = { 'Content-Security-Policy': PAGE_POLICY };

const DEFAULT_HEADERS = {
  'Content-Security-Policy': "default-src 'none'; frame-ancestors 'none'",
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'cross-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};

/** Adds the default headers, without replacing any that the route has set. */
export const securityHeaders: MiddlewareHandler<AppEnv> = async (c, next) => {
  await next();
  for (const [name, value] of Object.entries(DEFAULT_HEADERS)) {
    if (!c.res.headers.has(name)) c.res.headers.set(name, value);
  }
};
