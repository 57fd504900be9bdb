import type { ErrorHandler } from 'hono';
import type { ContentfulStatusCode } from 'hono/utils/http-status';
import type { ApiError } from '../../client/api-error.ts';
import type { Logger } from '../support/logger.ts';
import { asRefusal } from '../support/refusal.ts';
import type { AppContext, AppEnv } from './context.ts';

/** nginx's code for a client that left before its answer. Only the log and the metrics see it. */
export const CLIENT_LEFT = 499;

export function sendProblem(c: AppContext, { problem, status, retryAfterMs }: ApiError): Response {
  if (retryAfterMs) c.header('Retry-After', String(Math.ceil(retryAfterMs / 1000)));
  return c.body(JSON.stringify(problem), status as ContentfulStatusCode, {
    'Content-Type': 'application/problem+json',
    'Cache-Control': 'no-store',
  });
}

export function answerErrors(logger: Logger): ErrorHandler<AppEnv> {
  return (error, c) => {
    if (c.req.raw.signal.aborted) return new Response(null, { status: CLIENT_LEFT });
    const refused = asRefusal(error);
    if (refused.status >= 500 && refused.cause) logger.error({ err: refused.cause }, refused.message);
    return sendProblem(c, refused);
  };
}
