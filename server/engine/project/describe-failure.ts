// A failed build, in the two forms that callers need: diagnostics for an editor, and the result of a run.
import { BUILD_SCRIPT } from '../../../common/schema/file-names.ts';
import type { Diagnostic } from '../../../common/schema/diagnostic.ts';
import type { Files } from '../../../common/schema/program-files.ts';
import type { Frame, Result } from '../../../common/schema/result.ts';
import { placeless } from '../compiler/diagnostics.ts';
import { isOwnFrame } from './run-script.ts';

const MAX_QUOTED_OUTPUT = 2000;

export function errorIn(place: Frame | undefined, message: string): Diagnostic {
  const { file = BUILD_SCRIPT, line = 0, column = 0, sourceLine } = place ?? {};
  return { ...placeless(message), file, line, column, ...(sourceLine && { sourceLine }) };
}

/** The compiler's diagnostics for a whole program name main.zig, which a project need not have. */
export const inProjectTerms = (diagnostic: Diagnostic): Diagnostic =>
  diagnostic.line === 0 ? { ...diagnostic, file: BUILD_SCRIPT } : diagnostic;

/** At the line where the program failed, or else at `fallback`. */
export function failedRun(result: Result, subject: string, files: Files, fallback?: Frame): Diagnostic {
  const { panic, error, message, exitCode, stderr } = result;
  const frames = result.status === 'error' ? result.errorReturnTrace : result.stackTrace;
  const printed = stderr.trim().slice(0, MAX_QUOTED_OUTPUT);
  const cause =
    (panic !== null && `panicked: ${panic}`) ||
    (error !== null && `returned error.${error}`) ||
    (message !== null && `failed. ${message}`) ||
    `exited with code ${exitCode}${printed && `: ${printed}`}`;
  return errorIn(frames.find((frame) => isOwnFrame(frame, files)) ?? fallback, `${subject} ${cause}`);
}
