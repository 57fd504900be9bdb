/**
 * Thrown to make the import in progress answer with `code`. It is no `Error`, because a failed call is
 * ordinary and a stack trace would be most of its cost.
 */
export class Errno {
  readonly code: number;

  constructor(code: number) {
    this.code = code;
  }
}

export function fail(code: number): never {
  throw new Errno(code);
}

/** The answer for a failed call. Whatever is not an `Errno` ends the run. */
export function errnoOf(thrown: unknown): number {
  if (thrown instanceof Errno) return thrown.code;
  throw thrown;
}
