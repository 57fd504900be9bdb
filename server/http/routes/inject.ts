import { injectReplySchema } from '../../../common/schema/inject.ts';
import { LIMITS } from '../../../common/schema/limits.ts';
import { injectRequestSchema } from '../../../common/schema/requests.ts';
import { ApiError } from '../../../client/api-error.ts';
import { inject } from '../../jobs/inject.ts';
import { callerOf, type App, type Dependencies } from '../context.ts';
import { post } from '../endpoint.ts';

export function injectRoutes(app: App, { service, rateLimits }: Dependencies): void {
  post(app, {
    operationId: 'inject',
    path: '/api/v1/inject',
    summary: 'Run a program again and again, with one thing failing each time',
    description: `Each run counts as one request against the rate limit. The search ends after ${LIMITS.searchMs / 1000} s or ${LIMITS.searchPoints} points.`,
    request: injectRequestSchema,
    reply: injectReplySchema,
    handle: (request, c) =>
      inject(service, request, callerOf(c), {
        maxMs: LIMITS.searchMs,
        maxPoints: LIMITS.searchPoints,
        refuse: () =>
          rateLimits.requests(c.var.zigpenClient, 1).then(
            () => undefined,
            (error: unknown) => {
              if (error instanceof ApiError && error.status === 429) return 'your rate limit was reached';
              throw error;
            },
          ),
      }),
  });
}
