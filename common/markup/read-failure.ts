// Loaded only for a widget that has `fail`.
import { FAILURE_FORM, parseFailure } from '../failures/failure-text.ts';
import type { Failure } from '../schema/failure.ts';

/** The server judges its fields. */
export function readFailure(given: string): Failure {
  const failure = parseFailure(given.trim());
  if (!failure) throw new Error(`fail="${given}" must be written as ${FAILURE_FORM}.`);
  return failure as Failure;
}
