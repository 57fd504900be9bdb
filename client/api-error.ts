import type { Problem } from '../common/schema/replies.ts';

/**
 * The server refused a request, or could not be reached. The message names the cause.
 *
 * @example
 * try {
 *   await client.run({ source });
 * } catch (error) {
 *   if (error instanceof ApiError && error.retryAfterMs) setTimeout(retry, error.retryAfterMs);
 * }
 */
export class ApiError extends Error {
  override readonly name = 'ApiError';
  /** The HTTP status, or 0 when no reply came. */
  readonly status: number;
  readonly problem: Problem | undefined;
  /** How long a busy server asks the caller to wait. */
  readonly retryAfterMs: number | undefined;

  constructor(
    message: string,
    details: { status: number; problem?: Problem; retryAfterMs?: number; cause?: unknown },
  ) {
    super(message, details);
    this.status = details.status;
    this.problem = details.problem;
    this.retryAfterMs = details.retryAfterMs;
  }
}

export async function refusalOf(response: Response): Promise<ApiError> {
  const { status, headers } = response;
  // A proxy's error page is not a problem document.
  const isProblem = headers.get('content-type')?.startsWith('application/problem+json');
  const problem = isProblem ? ((await response.json()) as Problem) : undefined;
  const retryAfterMs = Number(headers.get('retry-after')) * 1000 || undefined;
  return new ApiError(problem?.detail ?? `The server answered with HTTP ${status}.`, {
    status,
    problem,
    retryAfterMs,
  });
}
