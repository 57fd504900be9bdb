import { STATUS_CODES } from 'node:http';
import { ApiError } from '../../client/api-error.ts';
import type { Problem } from '../../common/schema/replies.ts';
import { DEFAULT_RELEASE } from '../../releases/table.ts';

export interface RefusalDetails {
  retryAfterMs?: number;
  errors?: Problem['errors'];
  /** For the log. It is never sent. */
  cause?: unknown;
}

/** The error that an HTTP caller gets as a problem reply, and an in-process caller as it is. */
export function refusal(
  status: number,
  detail: string,
  { errors, ...details }: RefusalDetails = {},
): ApiError {
  const problem = { type: 'about:blank', title: STATUS_CODES[status] ?? 'Error', status, detail, errors };
  return new ApiError(detail, { status, problem, ...details });
}

export const unavailable = (detail: string, cause?: unknown): ApiError =>
  refusal(503, `${detail} Try again shortly.`, { retryAfterMs: 2000, cause });

const NOT_READY = 'The server is still ';

export const notReady = (step: string): ApiError => unavailable(`${NOT_READY}${step}.`);

/** By its words, which are all that comes back from a fleet's worker. */
export const isNotReady = (error: unknown): boolean =>
  error instanceof ApiError && error.message.startsWith(NOT_READY);

/** An unexpected error's own message may hold a server path, so only the log gets it. */
export function asRefusal(cause: unknown): ApiError {
  if (cause instanceof ApiError) return cause;
  if ((cause as NodeJS.ErrnoException)?.code === 'ENOSPC')
    return unavailable("The server's disk is full.", cause);
  return refusal(500, 'The server failed on this request. Its log has the cause.', { cause });
}

export function notServed(name: string | undefined, served: string[]): ApiError {
  const which =
    name === undefined ? `A request with no "zig" means Zig ${DEFAULT_RELEASE.id}, which` : `Zig ${name}`;
  return refusal(400, `${which} is not served here. The releases are: ${served.join(', ')}.`);
}
